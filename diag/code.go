package diag

// A Code names a kind of error. Codes are stable; the wording of messages is not.
type Code string

// Errors in the text of a source.
const (
	BadEncoding      Code = "bad-encoding"
	BinaryFile       Code = "binary-file"
	UnknownCharacter Code = "unknown-character"
	UnclosedString   Code = "unclosed-string"
	UnclosedComment  Code = "unclosed-comment"
)

// Errors in the order of tokens.
const (
	UnexpectedToken Code = "unexpected-token"
	UnexpectedEnd   Code = "unexpected-end"
	UnclosedBracket Code = "unclosed-bracket"
	NeedsParens     Code = "needs-parens"
	WrongSort       Code = "wrong-sort" // a phrase is not of the sort that its place takes
	BadDeclaration  Code = "bad-declaration"
)

// Errors of layout.
const (
	Misaligned     Code = "misaligned"
	OperatorOnMark Code = "operator-on-mark"
	TabsAndSpaces  Code = "tabs-and-spaces"
)

// Limits, tables and the user's own errors.
const (
	TooDeep  Code = "too-deep"
	TooLarge Code = "too-large"
	BadTable Code = "bad-table"
	Rejected Code = "rejected" // by the user's code: a nud, a led, an action or a fold
)

// Errors that only the combinators give.
const (
	BadGrammar Code = "bad-grammar" // a mistake in the grammar that showed only when it ran
	TooCostly  Code = "too-costly"  // backtracking would take more than linear time
)
