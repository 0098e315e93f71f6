package lsp

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"example.com/formula/internal/assist"
	"example.com/formula/internal/source"
	"example.com/formula/ops"
)

// maxWatched is more bytes than a table or a grammar may have.
const maxWatched = 16 << 20

// saveTakes is waited after a change is seen. A file that is saved in place is empty for a moment,
// and an empty table is a good one.
const saveTakes = 30 * time.Millisecond

// watched has the text of each file of the language, by its absolute path, as it was last loaded.
// Times of change are too coarse to go by: an editor can save twice within one tick.
type watched map[string]string

// unreadable stands for the text of a file that has none.
const unreadable = "\x00"

func readWatched(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return unreadable // a pipe can be read only once
	}
	text, err := source.ReadFile(path, maxWatched)
	if err != nil {
		return unreadable
	}
	return text
}

// add adds a file, and all that it may extend: beside it, or beside what it is a link to.
func (w watched) add(path string) {
	const most = 256 // links to folders can give one file any number of paths
	path, err := filepath.Abs(path)
	if _, known := w[path]; known || err != nil || len(w) >= most {
		return
	}
	w[path] = readWatched(path)
	var table struct{ Extends string }
	text := strings.TrimPrefix(source.DecodeFile(w[path]), "\uFEFF")
	if before, _, found := strings.Cut(text, "\n["); found {
		text = before // the key stands before any section, and those need not be sound
	}
	_ = toml.Unmarshal([]byte(strings.ToValidUTF8(text, "")), &table) // loading reports what is wrong
	target, err := filepath.EvalSymlinks(path)
	switch {
	case table.Extends == "", isPreset(table.Extends):
	case filepath.IsAbs(table.Extends):
		w.add(table.Extends)
	case err == nil:
		w.add(filepath.Join(filepath.Dir(path), table.Extends))
		w.add(filepath.Join(filepath.Dir(target), table.Extends))
	}
}

func isPreset(name string) bool { return slices.Contains(ops.Presets(), name) }

func (w watched) changed() bool {
	for path, text := range w {
		if readWatched(path) != text {
			return true
		}
	}
	return w == nil
}

// has reports whether path is one of the files, by whatever name.
func (w watched) has(path string) bool {
	info, err := os.Stat(path)
	for each := range w {
		if other, otherErr := os.Stat(each); err == nil && otherErr == nil && os.SameFile(info, other) {
			return true
		}
	}
	return false
}

// reloadIfChanged loads the language if its files are not as they were, or have never been loaded.
func (s *server) reloadIfChanged() {
	path := s.config.File
	if path == "" || s.stage != running || !s.watched.changed() {
		return
	}
	if s.watched != nil {
		time.Sleep(saveTakes)
	}
	// They are read first, so that a change while they are loaded shows at the next look.
	s.watched = watched{}
	s.watched.add(path)
	err := s.guard("loading "+path, func() error {
		p, err := s.config.Load(path)
		if err == nil {
			s.parser = assist.Recovering(p)
		}
		return err
	})
	s.language = document{uri: s.uriOf(path), name: path, stale: true, problems: assist.Split(err)}
	if err == nil {
		s.parseAgain()
	}
}

func (s *server) parseAgain() {
	for _, d := range s.documents {
		d.stale = true
	}
	if len(s.documents) > 0 && s.client.Capabilities.Workspace.SemanticTokens.RefreshSupport {
		s.out.Request("workspace/semanticTokens/refresh")
	}
}
