// Command hello is the smallest use of the library: it parses one formula and prints its tree.
package main

import (
	"fmt"
	"log"

	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func main() {
	table, err := ops.Load("formula") // a preset's name, or the path of your own table
	if err != nil {
		log.Fatal(err)
	}
	t, err := pratt.New(table).Parse("a + b * c = d")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t) // (a + (b * c)) = d
}
