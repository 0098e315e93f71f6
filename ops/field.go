package ops

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"example.com/formula/ops/internal/tomldoc"
)

// A key is what a TOML table may hold, and what to do with its value.
type key struct {
	name string
	read func(field)
}

// table reads the fields of v, and refuses those that are not among keys.
func (dec *decoder) table(v *tomldoc.Value, what string, keys []key) {
	for _, f := range v.Fields {
		if i := slices.IndexFunc(keys, func(k key) bool { return k.name == f.Key }); i >= 0 {
			keys[i].read(field{f.Value, f.Key, dec})
			continue
		}
		names := make([]string, len(keys))
		for i, k := range keys {
			names[i] = k.name
		}
		meant := didYouMean(f.Key, names)
		dec.refuse(place{dec.file, f.Span}, "unknown key `%s` in %s%s", f.Key, what, meant)
		if meant == "" {
			dec.problems[len(dec.problems)-1].Hint = "the keys here are " + strings.Join(names, ", ")
		}
	}
}

// A field is the value of a known key. Reading it as the wrong type reports that and gives a zero.
type field struct {
	*tomldoc.Value
	key string
	dec *decoder
}

func (f field) at() place { return place{f.dec.file, f.Span} }

func (f field) want(kind unstable.Kind, what string) *tomldoc.Value {
	if f.Kind == kind {
		return f.Value
	}
	f.dec.refuse(f.at(), "`%s` must be %s", f.key, what)
	return &tomldoc.Value{}
}

func (f field) text() string { return f.want(unstable.String, "a string").Text }

// nonEmpty is text for a key that would mean nothing if it were empty.
func (f field) nonEmpty() string {
	if f.Kind == unstable.String && strings.TrimSpace(f.Text) == "" {
		f.dec.refuse(f.at(), "`%s` is empty", f.key)
	}
	return f.text()
}

func (f field) boolean() bool { return f.want(unstable.Bool, "true or false").Text == "true" }

func (f field) integer() int {
	v := f.want(unstable.Integer, "an integer")
	n, err := strconv.ParseInt(v.Text, 0, 32)
	if err != nil && v == f.Value {
		f.dec.refuse(f.at(), "`%s` is out of range", f.key)
		return 0
	}
	return int(n)
}

func (f field) texts() ([]string, []place) {
	items := f.want(unstable.Array, "a list of strings").Items
	texts, places := make([]string, 0, len(items)), make([]place, 0, len(items))
	for _, v := range items {
		if item := (field{v, f.key, f.dec}); item.want(unstable.String, "a list of strings") == v {
			texts, places = append(texts, v.Text), append(places, item.at())
		}
	}
	return texts, places
}

// oneOrMore is texts for a key that takes a string as a list of one.
func (f field) oneOrMore() ([]string, []place) {
	if f.Kind == unstable.Array {
		return f.texts()
	}
	if f.want(unstable.String, "a string or a list of strings") != f.Value {
		return nil, nil
	}
	return []string{f.Text}, []place{f.at()}
}

func (f field) eachTable(example string, read func(*tomldoc.Value)) {
	what := "a list of tables: " + example
	for _, v := range f.want(unstable.Array, what).Items {
		if (field{v, f.key, f.dec}).want(unstable.Table, what) == v {
			read(v)
		}
	}
}

// optional leaves a key unset if its type is wrong, so that its zero causes no second problem.
func optional[T any](f field, kind unstable.Kind, value T) *T {
	if f.Kind != kind {
		return nil
	}
	return &value
}
