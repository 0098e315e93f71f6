package ops

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"example.com/formula/internal/compiled"
)

// Format is the [format] section, which adjusts what package format does.
type Format struct {
	Extensions []string // of the language's files, such as ".py"

	Width      *int  // of a line; 88 by default
	Indent     *int  // the columns of one level; 4 by default
	Tabs       *bool // a level is a tab
	Align      *bool // lines inside brackets line up, and do not hang
	BlankLines *int  // the most in a row; 1 by default
	CommentGap *int  // the spaces before a comment at the end of a line; 1 by default

	Off, On *string // the words of the comments that turn it off and on; "fmt: off" and "fmt: on" by default
}

func (f *Format) override(other Format) {
	overrideList(&f.Extensions, other.Extensions)
	override(&f.Width, other.Width)
	override(&f.Indent, other.Indent)
	override(&f.Tabs, other.Tabs)
	override(&f.Align, other.Align)
	override(&f.BlankLines, other.BlankLines)
	override(&f.CommentGap, other.CommentGap)
	override(&f.Off, other.Off)
	override(&f.On, other.On)
}

func (dec *decoder) format(section field) {
	to := &dec.layer.Format
	for _, f := range section.Fields {
		dec.layer.settingAt["format."+f.Key] = place{dec.file, f.Value.Span}
	}
	dec.table(section.want(unstable.Table, "a table: [format]"), "[format]", []key{
		{"extensions", func(f field) { to.Extensions, _ = f.oneOrMore() }},
		{"width", func(f field) { to.Width = optional(f, unstable.Integer, f.integer()) }},
		{"indent", func(f field) { to.Indent = optional(f, unstable.Integer, f.integer()) }},
		{"tabs", func(f field) { to.Tabs = new(f.boolean()) }},
		{"align", func(f field) { to.Align = new(f.boolean()) }},
		{"blank-lines", func(f field) { to.BlankLines = optional(f, unstable.Integer, f.integer()) }},
		{"comment-gap", func(f field) { to.CommentGap = optional(f, unstable.Integer, f.integer()) }},
		{"off", func(f field) { to.Off = new(f.nonEmpty()) }},
		{"on", func(f field) { to.On = new(f.nonEmpty()) }},
	})
}

func formatKeys(f Format) (keys keyLines) {
	keys.list("extensions", f.Extensions)
	addGiven(&keys, "width", f.Width, strconv.Itoa)
	addGiven(&keys, "indent", f.Indent, strconv.Itoa)
	addGiven(&keys, "tabs", f.Tabs, strconv.FormatBool)
	addGiven(&keys, "align", f.Align, strconv.FormatBool)
	addGiven(&keys, "blank-lines", f.BlankLines, strconv.Itoa)
	addGiven(&keys, "comment-gap", f.CommentGap, strconv.Itoa)
	addGiven(&keys, "off", f.Off, tomlString)
	addGiven(&keys, "on", f.On, tomlString)
	return keys
}

// spacing reads one word for all of an operator's tokens, or a table with a word for each.
func (f field) spacing() map[string]string {
	if f.Kind == unstable.String {
		return map[string]string{compiled.Every: f.Text}
	}
	byToken := map[string]string{}
	for _, token := range f.want(unstable.Table, `a string, or a table as in { "=" = "none" }`).Fields {
		if word := (field{token.Value, f.key, f.dec}).text(); token.Value.Kind == unstable.String {
			byToken[token.Key] = word
		}
	}
	return byToken
}

// kept reads true for all of an operator's holes, or the labels of some.
func (f field) kept() (labels []string) {
	if f.Kind != unstable.Bool {
		labels, _ = f.oneOrMore()
	} else if f.boolean() {
		labels = []string{compiled.Every}
	}
	return labels
}

func (k *keyLines) addFormatting(op Operator) {
	var byToken keyLines
	for _, token := range slices.Sorted(maps.Keys(op.Spacing)) {
		byToken.add(tomlKey(token), tomlString(op.Spacing[token]))
	}
	if word, all := op.Spacing[compiled.Every]; all && len(byToken) == 1 {
		k.add("spacing", tomlString(word))
	} else {
		k.addIf(len(byToken) > 0, "spacing", byToken.inline())
	}
	if slices.Equal(op.Keep, []string{compiled.Every}) {
		k.add("keep", "true")
	} else {
		k.list("keep", op.Keep)
	}
}

// checkFormat refuses what a layer says to the formatter and could not mean.
func (d *draft) checkFormat(l layer) {
	within := func(key string, value *int, least, most int) {
		if value != nil && (*value < least || *value > most) {
			d.refuse(l.settingAt["format."+key], "`%s` must be from %d to %d", key, least, most)
		}
	}
	within("width", l.Format.Width, 1, 1_000_000)
	within("indent", l.Format.Indent, 1, 16)
	within("blank-lines", l.Format.BlankLines, 0, 1_000_000)
	within("comment-gap", l.Format.CommentGap, 1, 16)
	for _, extension := range l.Format.Extensions {
		if len(extension) < 2 || extension[0] != '.' || strings.ContainsAny(extension, `/\*`) {
			d.refuse(l.settingAt["format.extensions"], "an extension is a dot and what follows it in a file's name, such as \".py\"; not %q", extension)
		}
	}
	for i := range l.Operators {
		d.checkFormatting(&l.Operators[i], l.Operators, at(l.operatorAt, i))
	}
}

// checkFormatting lets a key name what only another pattern with the same key has, as in one entry.
func (d *draft) checkFormatting(op *Operator, all []Operator, at operatorPlaces) {
	refuse := func(key, why string) {
		d.refuse(at.of(key), "`%s` %s", key, why)
	}
	someHas := func(has func(part string) bool) bool {
		return slices.ContainsFunc(all, func(other Operator) bool {
			return maps.Equal(other.Spacing, op.Spacing) && slices.Equal(other.Keep, op.Keep) && slices.ContainsFunc(strings.Fields(other.Pattern), has)
		})
	}
	for _, token := range slices.Sorted(maps.Keys(op.Spacing)) {
		if word := op.Spacing[token]; !slices.Contains(compiled.SpacingNames[1:], word) {
			refuse("spacing", "takes "+strings.Join(compiled.SpacingNames[1:], ", ")+"; not `"+word+"`")
		}
		isOrSeparates := func(part string) bool {
			return part == token || part[0] == '_' && strings.Contains(compiled.Normalize(part)[1:], token)
		}
		if token != compiled.Every && (token == "" || !someHas(isOrSeparates)) {
			refuse("spacing", "names `"+token+"`, which is no token of the pattern")
		}
	}
	for _, label := range op.Keep {
		if label != compiled.Every && !someHas(func(part string) bool { return part[0] == '_' && strings.HasSuffix(part, ":"+label) }) {
			refuse("keep", "names `"+label+"`, which is the label of no hole of the pattern")
		}
	}
}
