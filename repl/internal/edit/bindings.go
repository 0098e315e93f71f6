package edit

import (
	"slices"

	"github.com/chzyer/readline"
)

// edit acts on a key that concerns only the text, and ignores any other.
func (b *buffer) edit(k key) {
	switch k.code {
	case keyText:
		b.write(k.text)
	case keyNewLine:
		b.insert("\n" + Indentation(string(b.before())))
	case readline.CharBackward:
		b.moveTo(b.previous(b.cursor))
	case readline.CharForward:
		b.moveTo(b.next(b.cursor))
	case readline.MetaBackward:
		b.moveTo(b.wordStart())
	case readline.MetaForward:
		b.moveTo(b.nextWordStart())
	case readline.CharLineStart:
		b.moveTo(b.lineStart(b.cursor))
	case readline.CharLineEnd:
		b.moveTo(b.lineEnd(b.cursor))
	case readline.CharBackspace, readline.CharCtrlH:
		b.backspace()
	case keyDelete:
		b.deleteTo(b.next(b.cursor))
	case readline.CharCtrlW, readline.MetaBackspace:
		b.cutTo(b.wordStart())
	case readline.MetaDelete:
		b.cutTo(b.wordEnd())
	case readline.CharCtrlU:
		b.cutTo(0)
	case readline.CharKill:
		b.cutTo(len(b.text))
	case readline.CharCtrlY:
		b.insert(b.cut)
	case readline.CharTranspose:
		b.transpose()
	case readline.CharBckSearch, readline.CharFwdSearch:
		b.search(k.code)
	case readline.CharBell:
		b.cancelSearch()
	}
}

// backspace takes back a whole step of indentation on a line that holds nothing else.
func (b *buffer) backspace() {
	before := b.before()
	onlySpaces := len(before) > 0 && !slices.ContainsFunc(before, func(r rune) bool { return r != ' ' })
	switch {
	case b.searching:
		b.shortenSearch()
	case onlySpaces && b.cursor == b.lineEnd(b.cursor):
		b.deleteTo(b.cursor - 1 - (len(before)-1)%len(IndentStep))
	default:
		b.deleteTo(b.previous(b.cursor))
	}
}
