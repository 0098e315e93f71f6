package ops

import (
	"github.com/pelletier/go-toml/v2/unstable"

	"example.com/formula/diag"
)

type reference struct {
	name string
	at   place
}

// A decoder turns the values of one file into a layer, and reports those that do not fit.
type decoder struct {
	*draft
	file  *diag.File
	layer layer
}

// decode reads one table file. It fails only if the text is not TOML.
func (d *draft) decode(name, text string) (l layer, extends reference, ok bool) {
	text = plainText(text)
	dec := decoder{draft: d, file: diag.NewFile(name, text), layer: layer{settingAt: map[string]place{}}}
	root := dec.syntax(text)
	if root == nil {
		return l, extends, false
	}
	dec.table(root, "a table file", []key{
		{"extends", func(f field) {
			extends = reference{f.text(), f.at()}
			if extends.name == "" && f.Kind == unstable.String {
				d.refuse(f.at(), "`extends` is empty: give a preset's name or a path")
			}
		}},
		{"remove", func(f field) { dec.layer.Remove, dec.layer.removeAt = f.texts() }},
		{"file", func(f field) { dec.layer.File, dec.layer.settingAt["file"] = f.nonEmpty(), f.at() }},
		{"sorts", dec.sorts},
		{"lexer", dec.lexer},
		{"layout", dec.layout},
		{"format", dec.format},
		{"readers", dec.readers},
		{"operator", func(f field) {
			// Most entries have a pattern or two. Growing these shows in the command's start-up time.
			dec.layer.Operators, dec.layer.operatorAt = make([]Operator, 0, 2*len(f.Items)), make([]operatorPlaces, 0, 2*len(f.Items))
			f.eachTable("write each as [[operator]]", dec.operator)
		}},
	})
	return dec.layer, extends, true
}

func (dec *decoder) layout(section field) {
	dec.table(section.want(unstable.Table, "a table: [layout]"), "[layout]", []key{
		{"enabled", func(f field) { dec.layer.Layout.Enabled = new(f.boolean()) }},
		{"wrap", func(f field) { dec.layer.Layout.Wrap = new(f.boolean()) }},
		{"refine", func(f field) { dec.layer.Layout.Refine = new(f.boolean()) }},
		{"strict", func(f field) { dec.layer.Layout.Strict = new(f.boolean()) }},
	})
}

func (dec *decoder) readers(section field) {
	dec.layer.Readers = map[string]string{}
	for _, f := range section.want(unstable.Table, "a table: [readers]").Fields {
		dec.layer.Readers[f.Key] = field{f.Value, f.Key, dec}.text()
		dec.layer.settingAt["readers."+f.Key] = place{dec.file, f.Value.Span}
	}
}
