package repl

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"example.com/formula/format"
	"example.com/formula/internal/reformat"
	"example.com/formula/pratt"
)

const fmtUsage = "fmt [--width N] [--ext .EXT] [-w | -l | -d | --check] [FILE | DIR ...]"

// asksForFmt reports whether the first argument is the command fmt, and not a file of that name.
func asksForFmt(c Config, args []string) bool {
	if c.Parser == nil || len(args) == 0 || args[0] != "fmt" {
		return false
	}
	info, err := os.Stat(args[0])
	return err != nil || info.IsDir()
}

// runFmt is `formula fmt` for the session's language.
func (s *session) runFmt(c Config, args []string) (status int, err error) {
	run := reformat.Run{In: c.In, Out: s.out, MaxSize: pratt.DefaultMaxSize}
	flags := flag.NewFlagSet("fmt", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	width := flags.Uint("width", 0, "")
	extensions := flags.String("ext", strings.Join(c.Parser.Table().Spec().Format.Extensions, ","), "")
	flags.BoolVar(&run.Write, "w", false, "")
	flags.BoolVar(&run.List, "l", false, "")
	flags.BoolVar(&run.Diff, "d", false, "")
	flags.BoolVar(&run.Check, "check", false, "")
	usage := "usage: " + cmp.Or(c.Name, "PROGRAM") + " " + fmtUsage
	err = flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		s.out.println(usage + "\nFormats sources: -w rewrites them, -l lists those that would change, and -d shows how.\n--check is -l with status 1 if it lists any.")
		return success, nil
	case err != nil:
		return trouble, fmt.Errorf("%w; %s", err, usage)
	}
	run.Formatter = format.New(c.Parser, format.Width(int(*width)))
	run.Extensions = strings.FieldsFunc(*extensions, func(r rune) bool { return r == ',' })
	run.Report = func(_ string, err error) {
		status = max(status, refused)
		if _, ok := errors.AsType[reformat.Trouble](err); ok {
			status = trouble
		}
		c.complain(err)
	}
	untidy, err := run.Do(flags.Args())
	switch {
	case err != nil:
		return trouble, err
	case untidy:
		return max(status, refused), nil
	}
	return status, nil
}
