package format_test

import (
	"fmt"
	"log"

	"example.com/formula/format"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func Example() {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	f := format.New(pratt.New(table), format.Width(30))
	tidy, err := f.Source("area.formula", "area=\n  scale(right-left,top-bottom)#in m²")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(tidy)
	// Output:
	// area =
	//     scale(
	//         right - left,
	//         top - bottom
	//     ) #in m²
}
