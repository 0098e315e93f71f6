package offside_test

import (
	"fmt"
	"log"

	"example.com/formula/lex"
	"example.com/formula/offside"
)

func ExamplePython() {
	lexicon, err := lex.Compile(lex.Rules{Comments: []string{"#"}}, "if", ":", ",")
	if err != nil {
		log.Fatal(err)
	}
	l := lex.New(lexicon, "example", "if a:\n    f(b,\n  c)\n\n    # done\nd\n")
	stream, err := offside.NewPython(l, offside.Brackets{Open: "(", Close: ")"})
	if err != nil {
		log.Fatal(err)
	}
	for {
		token, err := stream.Next()
		switch {
		case err != nil:
			log.Fatal(err)
		case token.Kind == lex.EOF:
			return
		case token.Kind == offside.Newline:
			fmt.Println(";")
		case token.Kind == offside.Indent:
			fmt.Print("{ ")
		case token.Kind == offside.Dedent:
			fmt.Print("} ")
		default:
			fmt.Print(stream.Text(token), " ")
		}
	}
	// Output:
	// if a : ;
	// { f ( b , c ) ;
	// } d ;
}
