package edit

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/chzyer/readline"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/internal/testkit/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func keyboardOf(chunks ...string) keyboard {
	return keyboard{fill: func() ([]byte, error) {
		if len(chunks) == 0 {
			return nil, io.EOF
		}
		chunk := chunks[0]
		chunks = chunks[1:]
		return []byte(chunk), nil
	}}
}

func keysOf(chunks ...string) (keys []key) {
	for k := keyboardOf(chunks...); ; {
		next, err := k.next()
		if err != nil {
			return keys
		}
		keys = append(keys, next)
	}
}

func TestKeysAreTheSameWhereverTheInputIsCut(t *testing.T) {
	const input = "日\r\n\x1b[200~a\r\n\x1b[20\rb\x1b[201~\x1b[3~\n"
	want := []key{
		{code: keyText, text: "日"}, {code: readline.CharEnter}, {code: keyPaste, text: "a\n\x1b[20\nb"}, {code: keyDelete}, {code: readline.CharEnter},
	}
	for cut := range len(input) {
		assert.Equal(t, want, keysOf(input[:cut], input[cut:]), cut)
	}
}

func TestCtrlCEndsWhatIsUnfinished(t *testing.T) {
	for _, unfinished := range []string{"\x1b", "\x1b[1;", "\x1b[200~lost"} {
		assert.Equal(t, []key{{code: keyUnknown}, {code: readline.CharInterrupt}}, keysOf(unfinished, "\x03"))
	}
}

func TestColumns(t *testing.T) {
	assert.Equal(t, "日本   a\\x1b\nb\n", columns([]string{"日本", "a\x1b", "b "}, 14))
	assert.True(t, strings.HasSuffix(columns(slices.Repeat([]string{"a"}, maxListed+5), 1), "a\nand 5 more\n"))
}

// Readline panics on a goroutine of its own, where nothing could restore the terminal.
func TestNoKeysBreakTheEditor(t *testing.T) {
	inputs := []string{"a", " ", "b c", "日", "\u0301", "किताब", "👩\u200d💻", "\a", "\x1b[1;2R", "\xff", "\x1bb", "\x1bf", "\x1bd", "\x1b\x7f", "\x1b\r", "\x1b\x14",
		"\x7f", "\x1b[3~", "\x1b[200~x\n\ty\x1b[201~", "\x12", "\x12", "\x10"}
	for code := range rune(' ') {
		if code != readline.CharCtrlZ {
			inputs = append(inputs, string(code))
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		b, err := newBuffer(rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b a\n c", "日a日"}), 0, 3).Draw(t, "history"))
		require.NoError(t, err)
		defer b.close()
		width, height := rapid.IntRange(1, 9).Draw(t, "width"), rapid.IntRange(1, 4).Draw(t, "height")
		e := &Editor{
			buffer: b, keyboard: keyboardOf(rapid.SliceOfN(rapid.SampledFrom(inputs), 50, 200).Draw(t, "keys")...),
			screen: screen{out: io.Discard, size: func() (int, int) { return width, height }},
		}
		request := Request{Prompt: ">> ", Continuation: ".. ", Indent: "  ", Complete: func(string) (string, []string) {
			return "", []string{"x", "y"}
		}}
		for e.keyboard.err == nil {
			text, err := e.Read(request)
			require.LessOrEqual(t, b.cursor, len(b.text))
			require.NotRegexp(t, "[\x00-\x08\x0b-\x1f\x7f]", text, "a key was taken for text")
			if err == nil && text != "" {
				e.Remember(text)
			}
		}
	})
}
