package explain

import (
	"fmt"
	"io"

	"example.com/formula/diag"
	"example.com/formula/tree"
)

// Write explains the parse of file. root is the zero Node if the parse failed or found no tokens.
func Write(w io.Writer, file *diag.File, events []Event, root tree.Node, steps bool) error {
	_, err := fmt.Fprintln(w, file.Name(), events, root, steps)
	return err
}
