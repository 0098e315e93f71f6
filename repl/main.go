package repl

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/cells"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/pratt"
)

// Exit statuses.
const (
	success = iota
	refused
	trouble
)

const standardInput = "-"

// Main is a language's whole main function, given the arguments after the program's name. With
// none it is [Run]. Otherwise it answers each file as one entry, with "-" for c.In, and stops at
// the first error. If c has a Parser, `fmt` as the first argument runs the language's formatter,
// with the flags of `formula fmt`, unless a file has that name.
//
// It returns the exit status: 0; 1 after an error in a file or in an entry that did not come from
// a terminal; 2 for bad usage, or if reading or writing fails.
func Main(c Config, args []string) int {
	c = c.withDefaults()
	status, err := runMain(c, args)
	if err != nil {
		c.complain(err)
	}
	return status
}

func (c Config) complain(err error) {
	if _, placed := errors.AsType[*diag.Error](err); !placed && c.Name != "" {
		err = fmt.Errorf("%s: %w", c.Name, err)
	}
	_ = diag.Show(c.Err, err, terminalOf(c.Err) != nil && cells.WantsColor()) // there is nowhere to report that
}

func runMain(c Config, args []string) (status int, err error) {
	s, err := newSession(c)
	if err != nil {
		return trouble, err
	}
	usage := "usage: " + cmp.Or(c.Name, "PROGRAM") + " [FILE...]"
	switch files, flag := splitArguments(args); {
	case asksForFmt(c, args):
		status, err = s.runFmt(c, args[1:])
	case flag == "-h", flag == "-help", flag == "--help":
		s.out.println(usage + "\nRuns the files, with - for standard input. Without any, starts a REPL.")
		if c.Parser != nil {
			s.out.println("To format them: " + cmp.Or(c.Name, "PROGRAM") + " " + fmtUsage)
		}
	case flag != "":
		return trouble, fmt.Errorf("unknown flag %s; %s", flag, usage)
	case len(files) > 0:
		status, err = s.runFiles(c.In, files)
	default:
		err = s.run(c)
		if err != nil {
			status = trouble
		} else if s.refused && terminalOf(c.In) == nil {
			status = refused
		}
	}
	if s.out.err != nil {
		return trouble, fmt.Errorf("cannot write the output: %w", source.Reason(s.out.err))
	}
	return status, err
}

// splitArguments returns the files, or else the first flag. All that follows "--" is a file.
func splitArguments(args []string) (files []string, flag string) {
	for i, arg := range args {
		if arg == "--" {
			return slices.Concat(args[:i], args[i+1:]), ""
		}
		if strings.HasPrefix(arg, "-") && arg != standardInput {
			return nil, arg
		}
	}
	return args, ""
}

func (s *session) runFiles(in io.Reader, paths []string) (status int, err error) {
	for _, name := range paths {
		var text string
		if name == standardInput {
			name = "<stdin>"
			text, err = source.ReadAll(in, pratt.DefaultMaxSize)
		} else {
			text, err = source.ReadFile(name, pratt.DefaultMaxSize)
		}
		switch {
		case errors.Is(err, source.ErrTooLarge):
			return refused, phrase.TooLarge(name, pratt.DefaultMaxSize)
		case err != nil:
			return trouble, fmt.Errorf("cannot read %s: %w", name, source.Reason(err))
		}
		if err := cmp.Or(s.answer(name, source.DecodeFile(text)), s.out.err); err != nil {
			return refused, err
		}
	}
	return success, nil
}
