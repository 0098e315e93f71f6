package diag

// What only LR grammars give.
const (
	Ambiguous Code = "ambiguous" // the input has several trees, and one was asked for
	Conflict  Code = "conflict"  // in a grammar: a state could do two things
	Skipped   Code = "skipped"   // a warning in a grammar: a directive that would change a parse is not followed
	Useless   Code = "useless"   // a warning in a grammar: a rule, an alias or a %prec has no effect
)
