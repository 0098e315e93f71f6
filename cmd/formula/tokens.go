package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/formula/diag"
	"example.com/formula/internal/cells"
	"example.com/formula/internal/jsontext"
	"example.com/formula/lex"
	"example.com/formula/offside"
)

type tokensFlags struct {
	inputFlags
	style, format string
	blocks        []string
}

// A tokenizer reads inputs with a lexicon, in a layout style.
type tokenizer struct {
	lexicon *lex.Lexicon
	style   func(*lex.Lexer) (offside.Stream, error)
}

func init() { commands = append(commands, tokensCommand) }

func tokensCommand(con *console) *cobra.Command {
	var flags tokensFlags
	cmd := &cobra.Command{
		Use:   "tokens [FILE...]",
		Short: "Print the tokens of each input, with those that layout adds if asked",
		RunE: func(cmd *cobra.Command, files []string) error {
			if cmd.Flags().Changed("blocks") && flags.style != "haskell" {
				return errors.New("--blocks needs --offside haskell")
			}
			return runTokens(con, &flags, files)
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.style, "offside", "", "add the virtual tokens of the layout `STYLE`: python or haskell")
	cmd.Flags().StringSliceVar(&flags.blocks, "blocks", []string{"let", "where", "do", "of"}, "the `LIST` of keywords that open a block in haskell style")
	cmd.Flags().StringVarP(&flags.format, "format", "f", "text", "show tokens as `NAME`: text or json")
	for flag, values := range map[string][]string{"offside": {"python", "haskell"}, "format": {"text", "json"}} {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // the flag was just added
	}
	return cmd
}

func runTokens(con *console, flags *tokensFlags, files []string) error {
	if flags.format != "text" && flags.format != "json" {
		return fmt.Errorf("the format of tokens is text or json, not %q", flags.format)
	}
	table, err := flags.loadTable(con)
	if err != nil {
		return err
	}
	tokens, err := flags.tokenizer(table.Lexicon())
	if err != nil {
		return err
	}
	inputs := flags.inputs(files)
	return flags.each(con, inputs, func(w io.Writer, name, text string) error {
		// Reading twice keeps a refused input from printing anything, without holding its output.
		if err := tokens.visit(name, text, func(offside.Stream, lex.Token) {}); err != nil {
			return err
		}
		out := bufio.NewWriter(w)
		defer func() { _ = out.Flush() }() // the console keeps its error
		switch {
		case flags.format == "json":
			return tokens.writeJSON(out, name, text)
		case len(inputs) > 1:
			return tokens.writeText(out, cells.Escape(name)+":", name, text)
		}
		return tokens.writeText(out, "", name, text)
	}, reporter{json: flags.format == "json"}).err()
}

// tokenizer returns the style that the flags ask for, on a lexicon that has the tokens it needs.
func (f *tokensFlags) tokenizer(x *lex.Lexicon) (z tokenizer, err error) {
	// The table may have given a bracket or the semicolon to its comments or strings.
	taken := func(text string) bool { return x.Check(text) != nil }
	brackets := slices.DeleteFunc([]offside.Brackets{{Open: "(", Close: ")"}, {Open: "[", Close: "]"}, {Open: "{", Close: "}"}},
		func(b offside.Brackets) bool { return taken(b.Open) || taken(b.Close) })

	z.lexicon = x
	switch f.style {
	case "":
		z.style = func(l *lex.Lexer) (offside.Stream, error) { return plainStream{l}, nil }
	case "python":
		z.style = func(l *lex.Lexer) (offside.Stream, error) { return offside.NewPython(l, brackets...) }
	case "haskell":
		rules := offside.HaskellRules{File: true}
		for _, word := range f.blocks {
			rules.Blocks = append(rules.Blocks, strings.TrimSpace(word))
		}
		if slices.Contains(rules.Blocks, "where") && !taken("module") {
			rules.Header = "module"
		}
		if !taken("{") && !taken("}") {
			rules.Braces = offside.Brackets{Open: "{", Close: "}"}
		}
		z.style = func(l *lex.Lexer) (offside.Stream, error) { return offside.NewHaskell(l, rules) }
		if !taken(";") {
			z.lexicon, err = x.With(";")
		}
	default:
		return z, fmt.Errorf("the offside style is python or haskell, not %q", f.style)
	}
	if err == nil {
		_, err = z.style(lex.New(z.lexicon, "", ""))
	}
	return z, err
}

// A plainStream has no virtual tokens.
type plainStream struct{ lexer *lex.Lexer }

func (s plainStream) Next() (lex.Token, error) {
	s.lexer.Next()
	if s.lexer.Kind == lex.Invalid {
		return s.lexer.Token, s.lexer.Err()
	}
	return s.lexer.Token, nil
}

func (s plainStream) Text(t lex.Token) string { return s.lexer.Source()[t.Start:t.End] }

func (s plainStream) Position(t lex.Token) diag.Position { return s.lexer.File().Position(t.Start) }

// visit calls do for each token of an input but EOF.
func (z tokenizer) visit(name, text string, do func(offside.Stream, lex.Token)) error {
	stream, err := z.style(lex.New(z.lexicon, name, text))
	if err != nil {
		return err
	}
	for {
		t, err := stream.Next()
		if err != nil || t.Kind == lex.EOF {
			return err
		}
		do(stream, t)
	}
}

func (z tokenizer) writeText(out *bufio.Writer, prefix, name, text string) error {
	return z.visit(name, text, func(s offside.Stream, t lex.Token) {
		place, kind := prefix+s.Position(t).String(), z.kindName(s, t)
		if _, virtual := offside.Virtual(t.Kind); virtual {
			_, _ = fmt.Fprintf(out, "%-7s %s\n", place, kind)
		} else {
			_, _ = fmt.Fprintf(out, "%-7s %-7s %s\n", place, kind, cells.Escape(s.Text(t)))
		}
	})
}

func (z tokenizer) writeJSON(out *bufio.Writer, name, text string) error {
	_, _ = out.Write(append(jsontext.Append([]byte(`{"file":`), name), `,"tokens":[`...))
	separator := ""
	err := z.visit(name, text, func(s offside.Stream, t lex.Token) {
		at, buf := s.Position(t), append(out.AvailableBuffer(), separator...)
		buf = jsontext.Append(append(buf, `{"kind":`...), z.kindName(s, t))
		buf = jsontext.Append(append(buf, `,"text":`...), s.Text(t))
		buf = strconv.AppendInt(append(buf, `,"line":`...), int64(at.Line), 10)
		buf = strconv.AppendInt(append(buf, `,"col":`...), int64(at.Col), 10)
		_, _ = out.Write(append(buf, '}'))
		separator = ","
	})
	_, _ = out.WriteString("]}\n")
	return err
}

func (z tokenizer) kindName(s offside.Stream, t lex.Token) string {
	switch name, virtual := offside.Virtual(t.Kind); {
	case virtual:
		return name
	case t.Kind == lex.Name:
		return "name"
	case t.Kind == lex.Number:
		return "number"
	case t.Kind == lex.String:
		return "string"
	case z.lexicon.IsWord(s.Text(t)):
		return "keyword"
	}
	return "symbol"
}
