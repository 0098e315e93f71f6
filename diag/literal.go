package diag

// BadLiteral is the code of a string or a number that ends where it should, but holds what it may not.
const BadLiteral Code = "bad-literal"
