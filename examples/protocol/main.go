// Command protocol reads length-prefixed messages from standard input, and answers each as soon as
// its last byte has come. It never looks past a message, so the other side can wait for the answer.
package main

import (
	"fmt"
	"io"
	"os"
	"strconv"

	"example.com/formula/diag"
)

// A Value is what a message carries.
type Value interface{ fmt.Stringer }

// The values.
type (
	String  string
	Integer int
	List    []Value
)

func (s String) String() string  { return strconv.Quote(string(s)) }
func (n Integer) String() string { return strconv.Itoa(int(n)) }
func (l List) String() string    { return fmt.Sprint([]Value(l)) }

func main() {
	if err := serve(os.Stdin, os.Stdout); err != nil {
		_ = diag.Show(os.Stderr, err, false) // there is nowhere left to report it
		os.Exit(1)
	}
}

func serve(in io.Reader, out io.Writer) error {
	p, err := newParser()
	if err != nil {
		return err
	}
	for value, err := range p.Items("<stdin>", in) {
		if err == nil {
			_, err = fmt.Fprintln(out, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
