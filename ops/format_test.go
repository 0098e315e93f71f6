package ops_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
)

func TestFormatKeysAreInheritedAndWrittenBack(t *testing.T) {
	table := ops.MustParse("mine.toml", `extends = "python3"
[format]
indent = 2
tabs = true
off = "raw"
[[operator]]
pattern = ["_ <> _:right", "_ <<>> _ ; _"]
precedence = 40
spacing = { "<>" = "none", ";" = "around" }
keep = "right"
[[operator]]
pattern = "? _"
spacing = "around"
keep = true`)
	spec := table.Spec()
	assert.Equal(t, ops.Format{
		Extensions: []string{".py", ".pyi"}, Indent: new(2), Tabs: new(true), Align: new(true),
		BlankLines: new(2), CommentGap: new(2), Off: new("raw"),
	}, spec.Format)
	last := spec.Operators[len(spec.Operators)-1]
	assert.Equal(t, map[string]string{"_": "around"}, last.Spacing)
	assert.Equal(t, []string{"_"}, last.Keep)

	again, err := ops.Parse("saved.toml", table.TOML())
	require.NoError(t, err)
	assert.Equal(t, spec.Format, again.Spec().Format)
	assert.Equal(t, spec.Operators, again.Spec().Operators)
}

func TestFormatKeysThatAreRefused(t *testing.T) {
	const operator = "[[operator]]\npattern = '- _:value'\n"
	for text, want := range map[string]string{
		"[format]\nindent = 0":               "2:10: `indent` must be from 1 to 16",
		"[format]\nwidth = 'wide'":           "2:9: `width` must be an integer",
		"[format]\nblank-lines = -1":         "2:15: `blank-lines` must be from 0",
		"[format]\nextensions = ['*.py']":    "2:1: an extension is a dot",
		"[format]\nindnet = 2":               "did you mean `indent`?",
		operator + "spacing = 'tight'":       "3:1: `spacing` takes none, before, after, around, compound, compound-left; not `tight`",
		operator + "spacing = 1":             "`spacing` must be a string, or a table",
		operator + "spacing = {'+'='none'}":  "`spacing` names `+`, which is no token",
		operator + "keep = ['value', 'val']": "`keep` names `val`, which is the label of no hole",
	} {
		_, err := ops.Parse("t", text)
		assert.ErrorContains(t, err, want)
	}
}
