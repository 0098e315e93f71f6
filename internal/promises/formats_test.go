// Package promises holds today's code to what the released commit, which .ci/api names, printed and
// stored. Its command made all that is in testdata, so a failure here is mended in the code.
package promises

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
	"example.com/formula/render"
)

var record = flag.String("record", "", "write "+printedPath+" anew with this `command`, built from the released commit")

// printedPath has the inputs as well as the outputs, so that the corpus is free to change.
const printedPath = "testdata/printed.json.gz"

var releasedFormats = []render.Format{"paren", "json", "go", "tree", "sexp", "dot", "svg", "source"}

// corrected is what the release printed wrongly: it gave no width to the vowel signs of हिन्दी.
var corrected = map[string]render.Format{"rules-tokens/words in any script": "svg"}

// printed is what the release made of a case of the corpus.
type printed struct {
	Name, Table, Input string
	NoRefine           bool
	Outputs            map[render.Format]string // without the formats that refused it
}

func TestFormatsPrintWhatTheReleaseDid(t *testing.T) {
	if *record != "" {
		recordCorpus(t, *record)
	}
	all := readPrinted(t)
	require.NotEmpty(t, all)
	for _, c := range all {
		p := pratt.New(cases.Table(t, c.Table))
		if c.NoRefine {
			p = p.With(pratt.Refine(false))
		}
		parsed, err := p.ParseNamed("<stdin>", c.Input)
		if len(c.Outputs) == 0 {
			assert.Error(t, err, c.Name)
			continue
		}
		require.NoError(t, err, c.Name)
		for format, want := range c.Outputs {
			if corrected[c.Name] == format {
				continue
			}
			var got strings.Builder
			assert.NoError(t, render.Write(&got, format, parsed), "%s as %s", c.Name, format)
			assert.Equal(t, want, got.String(), "%s as %s", c.Name, format)
		}
	}
}

func readPrinted(t *testing.T) (all []printed) {
	t.Helper()
	packed, err := os.ReadFile(printedPath)
	require.NoError(t, err)
	r, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(t, err)
	require.NoError(t, json.NewDecoder(r).Decode(&all))
	return all
}

func recordCorpus(t *testing.T, command string) {
	t.Helper()
	var all []printed
	for _, c := range cases.All(t) {
		words := strings.Fields(c.Name)
		p := printed{c.Name, "formula", c.Input, slices.Contains(words, "--no-refine"), map[render.Format]string{}}
		if i := slices.Index(words, "--table"); i >= 0 {
			p.Table = words[i+1]
		}
		for _, format := range releasedFormats {
			cmd := exec.Command(command, "parse", "--table", p.Table, "--format", string(format))
			if p.NoRefine {
				cmd.Args = append(cmd.Args, "--no-refine")
			}
			cmd.Dir, cmd.Stdin = filepath.Join(cases.Dir(t), "cases", "tables"), strings.NewReader(c.Input)
			out, err := cmd.Output()
			if err == nil {
				p.Outputs[format] = string(out)
			}
		}
		require.Equal(t, c.Refused(), len(p.Outputs) == 0, c.Name)
		all = append(all, p)
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	require.NoError(t, json.NewEncoder(w).Encode(all))
	require.NoError(t, w.Close())
	require.NoError(t, os.WriteFile(printedPath, packed.Bytes(), 0o600))
}
