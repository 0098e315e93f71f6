package ops

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// TOML returns a table file that extends nothing and loads as a table that parses like t.
func (t *Table) TOML() string {
	spec := t.Spec()
	var sections []string
	section := func(header string, keys keyLines) {
		if len(keys) > 0 {
			sections = append(sections, header+"\n"+strings.Join(keys, "\n")+"\n")
		}
	}
	if spec.File != "" {
		sections = append(sections, "file = "+tomlString(spec.File)+"\n")
	}
	section("[lexer]", lexerKeys(spec.Lexer))

	var layout, readers keyLines
	addGiven(&layout, "enabled", spec.Layout.Enabled, strconv.FormatBool)
	addGiven(&layout, "wrap", spec.Layout.Wrap, strconv.FormatBool)
	addGiven(&layout, "refine", spec.Layout.Refine, strconv.FormatBool)
	addGiven(&layout, "strict", spec.Layout.Strict, strconv.FormatBool)
	section("[layout]", layout)
	section("[format]", formatKeys(spec.Format))
	for _, name := range slices.Sorted(maps.Keys(spec.Readers)) {
		readers.add(tomlKey(name), tomlString(spec.Readers[name]))
	}
	section("[readers]", readers)
	for _, name := range slices.Sorted(maps.Keys(spec.Sorts)) {
		sections = append(sections, strings.Join(append(keyLines{"[sorts." + tomlKey(name) + "]"}, sortKeys(spec.Sorts[name])...), "\n")+"\n")
	}

	// Neighbours that say the same share an entry.
	for rest := spec.Operators; len(rest) > 0; {
		keys := operatorKeys(rest[0])
		var patterns []string
		for ; len(rest) > 0 && slices.Equal(keys, operatorKeys(rest[0])); rest = rest[1:] {
			patterns = append(patterns, rest[0].Pattern)
		}
		pattern := tomlStrings(patterns)
		if len(patterns) == 1 {
			pattern = tomlString(patterns[0])
		}
		section("[[operator]]", append(keyLines{"pattern = " + pattern}, keys...))
	}
	return strings.Join(sections, "\n")
}

// keyLines are "key = value" lines. Those whose value is the default are left out.
type keyLines []string

func (k *keyLines) add(key, value string) { *k = append(*k, key+" = "+value) }

func (k *keyLines) addIf(given bool, key, value string) {
	if given {
		k.add(key, value)
	}
}

func (k *keyLines) text(key, value string)       { k.addIf(value != "", key, tomlString(value)) }
func (k *keyLines) number(key string, value int) { k.addIf(value != 0, key, strconv.Itoa(value)) }
func (k *keyLines) flag(key string, value bool)  { k.addIf(value, key, "true") }
func (k *keyLines) list(key string, values []string) {
	k.addIf(len(values) > 0, key, tomlStrings(values))
}
func (k *keyLines) inline() string { return "{ " + strings.Join(*k, ", ") + " }" }

func addGiven[T any](k *keyLines, key string, value *T, format func(T) string) {
	if value != nil {
		k.add(key, format(*value))
	}
}

func addTables[T any](k *keyLines, key string, values []T, keysOf func(T) keyLines) {
	var lines strings.Builder
	for _, value := range values {
		keys := keysOf(value)
		lines.WriteString("  " + keys.inline() + ",\n")
	}
	k.addIf(len(values) > 0, key, "[\n"+lines.String()+"]")
}

func tomlStrings(values []string) string {
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = tomlString(value)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

func tomlKey(name string) string {
	if name != "" && strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz0123456789_-") == "" && len(name) == len([]rune(name)) {
		return name
	}
	return tomlString(name)
}

func tomlString(value string) string {
	unseen := func(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Bidi_Control) }
	if strings.ContainsAny(value, `\"`) && !strings.Contains(value, "'") && !strings.ContainsFunc(value, unseen) {
		return "'" + value + "'"
	}
	var out strings.Builder
	for _, r := range value {
		switch {
		case r == '"' || r == '\\':
			out.WriteString(`\` + string(r))
		case unseen(r):
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}
