package diag

// NotPreserved is the code of the formatter's refusal to give a text that has another tree.
const NotPreserved Code = "not-preserved"
