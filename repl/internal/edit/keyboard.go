package edit

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/chzyer/readline"

	"example.com/formula/internal/source"
)

// A key is one of readline's control or meta codes, or one of the codes below.
type key struct {
	code   rune
	text   string
	column int // of keyPosition, from 0
}

const (
	keyUnknown  rune = utf8.MaxRune + 1 + iota
	keyText          // printable characters
	keyPaste         // with LF for every line end
	keyDelete        // which, unlike Ctrl-D, never ends the input
	keyNewLine       // Alt-Enter
	keyPosition      // no key, but the answer to askPosition
)

const pasteEnd = "\x1b[201~"

// A keyboard turns what a terminal sends into keys.
type keyboard struct {
	fill    func() ([]byte, error) // waits for some bytes
	unread  []byte
	afterCR bool
	err     error
}

func (k *keyboard) waiting() bool {
	k.dropLF()
	return len(k.unread) > 0
}

// dropLF makes one Enter of CRLF, even if its halves come apart.
func (k *keyboard) dropLF() {
	if k.afterCR && len(k.unread) > 0 {
		k.afterCR, k.unread = false, bytes.TrimPrefix(k.unread, []byte("\n"))
	}
}

// more waits for more bytes, and reports whether there can be any.
func (k *keyboard) more() bool {
	if k.err != nil {
		return false
	}
	var chunk []byte
	chunk, k.err = k.fill()
	k.unread = append(k.unread, chunk...)
	return len(chunk) > 0 || k.err == nil
}

// peek waits for the next byte.
func (k *keyboard) peek() (b byte, ok bool) {
	for !k.waiting() {
		if !k.more() {
			return 0, false
		}
	}
	return k.unread[0], true
}

func (k *keyboard) take(n int) string {
	text := string(k.unread[:n])
	k.unread = k.unread[n:]
	return text
}

// bringsIndentation waits for input, and reports whether that is a paste without brackets: an
// indented line or several lines at once, which nobody types.
func (k *keyboard) bringsIndentation() bool {
	first, ok := k.peek()
	if !ok || first < ' ' && first != '\t' || first == readline.CharBackspace {
		return false
	}
	text := bytes.TrimRight(k.unread, " \t\r\n")
	return len(text) > 0 && (first == ' ' || first == '\t' || bytes.ContainsAny(text, "\r\n"))
}

func (k *keyboard) next() (key, error) {
	b, ok := k.peek()
	switch {
	case !ok:
		return key{}, k.err
	case !isControl(rune(b)):
		return key{code: keyText, text: k.text()}, nil
	}
	k.take(1)
	switch b {
	case '\r', '\n':
		k.afterCR = b == '\r'
		return key{code: readline.CharEnter}, nil
	case readline.CharEsc:
		return k.escape(), nil
	}
	return key{code: rune(b)}, nil
}

func isControl(r rune) bool { return r < ' ' || r == readline.CharBackspace }

// text takes all the whole printable characters that have come, and at least one.
func (k *keyboard) text() string {
	for !utf8.FullRune(k.unread) && k.more() {
		continue
	}
	_, n := utf8.DecodeRune(k.unread)
	for utf8.FullRune(k.unread[n:]) && !isControl(rune(k.unread[n])) {
		_, size := utf8.DecodeRune(k.unread[n:])
		n += size
	}
	return k.take(n)
}

// escape reads what follows an ESC. If that is no key it knows, only the ESC is lost.
func (k *keyboard) escape() key {
	together := k.waiting()
	b, _ := k.peek()
	code := keyUnknown
	switch b {
	case '[', 'O':
		k.take(1)
		return k.sequence()
	case 'b':
		code = readline.MetaBackward
	case 'f':
		code = readline.MetaForward
	case 'd':
		code = readline.MetaDelete
	case readline.CharBackspace:
		code = readline.MetaBackspace
	case '\r', '\n':
		code = keyNewLine
	}
	if !together || code == keyUnknown {
		return key{code: keyUnknown}
	}
	k.take(1)
	return key{code: code}
}

// sequence reads the parameters and the final byte of an escape sequence.
func (k *keyboard) sequence() key {
	var name []byte
	for final := false; !final; {
		b, ok := k.peek()
		if !ok || b < ' ' || b > '~' {
			return key{code: keyUnknown}
		}
		name, final = append(name, k.take(1)...), b >= '@'
	}
	if string(name) == "200~" {
		return k.paste()
	}
	var row, column int
	if _, err := fmt.Sscanf(string(name), "%d;%dR", &row, &column); err == nil {
		return key{code: keyPosition, column: column - 1}
	}
	return key{code: sequenceCode(string(name))}
}

func sequenceCode(name string) rune {
	switch name {
	case "A":
		return readline.CharPrev
	case "B":
		return readline.CharNext
	case "C":
		return readline.CharForward
	case "D":
		return readline.CharBackward
	case "1;3C", "1;5C":
		return readline.MetaForward
	case "1;3D", "1;5D":
		return readline.MetaBackward
	case "H", "1~", "7~":
		return readline.CharLineStart
	case "F", "4~", "8~":
		return readline.CharLineEnd
	case "3~":
		return keyDelete
	}
	return keyUnknown
}

// paste reads up to the end of a bracketed paste. A Ctrl-C that comes by itself was typed, and
// is the way out of a paste whose end was lost.
func (k *keyboard) paste() key {
	for searched := 0; ; {
		if i := bytes.Index(k.unread[searched:], []byte(pasteEnd)); i >= 0 {
			text := k.take(searched + i)
			k.unread = bytes.Clone(k.unread[len(pasteEnd):]) // lets go of the paste
			return key{code: keyPaste, text: source.WithLineFeeds(text)}
		}
		had := len(k.unread)
		searched = max(had-len(pasteEnd), 0)
		if !k.more() || bytes.Equal(k.unread[had:], []byte{readline.CharInterrupt}) {
			k.take(had)
			return key{code: keyUnknown}
		}
	}
}
