package store

import "slices"

// A Descriptor is all that the store knows of an operator, a rule, or a node that Go code names.
type Descriptor struct {
	Index   uint32 // in the Catalog
	Pattern string
	Name    string
	Sort    string   // the kind of phrase that it is, if its language has sorts
	Slots   []Slot   // one for each child
	Gaps    []string // the tokens before each child, and those after the last; unused if it has a Name

	// Of is what the parser that made the node keeps about it, if anything.
	Of Definition
}

// A Slot describes one child of a node.
type Slot struct {
	Label     string
	List      bool   // the child is a List
	Separator string // of that list; none for an optional or a repeated part
}

// A Definition is a parser's own record of a kind of node.
type Definition interface{ Describe() *Descriptor }

// Named returns the descriptor of a node that prints as name(args), with n children.
func Named(name string, n int) *Descriptor {
	return &Descriptor{Pattern: name, Name: name, Slots: make([]Slot, n)}
}

// A Catalog is the list of descriptors that the records of a tree index. It is immutable.
type Catalog struct {
	All      []*Descriptor
	Language Language // nil if the parser keeps none
	shared   int      // how many of All belong to every parse
}

// A Language is a parser's own record of the table or grammar that a catalog comes from.
type Language interface{ Catalog() *Catalog }

// NewCatalog returns the catalog of the given descriptors, and gives each its index.
func NewCatalog(language Language, all []*Descriptor) *Catalog {
	for i, d := range all {
		d.Index = uint32(i)
	}
	return &Catalog{all, language, len(all)}
}

// For returns the catalog as that of a language. Adding to either leaves the other as it is.
func (c *Catalog) For(language Language) *Catalog { return &Catalog{c.All, language, len(c.All)} }

// With returns the catalog with d added, and gives d its index. Trees that have the shorter
// catalog are not affected.
func (c *Catalog) With(d *Descriptor) *Catalog {
	all := c.All
	if len(all) == c.shared {
		all = slices.Clip(all) // other parses append to this array too
	}
	d.Index = uint32(len(all))
	return &Catalog{append(all, d), c.Language, c.shared}
}
