package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"example.com/formula/lr"
)

var bisonTypes = map[lr.Method]string{lr.LALR: "lalr", lr.LR1: "ielr"}

type counts struct{ rules, states, shiftReduce, reduceReduce int }

var (
	grammarSection = regexp.MustCompile(`(?ms)^Grammar$(.*?)^Terminals, with rules`)
	acceptRules    = regexp.MustCompile(`(?s)\$accept:.*?\n\n`)
	ruleLine       = regexp.MustCompile(`(?m)^ *\d+ `)
	stateLine      = regexp.MustCompile(`(?m)^State \d+$`)
	conflictLine   = regexp.MustCompile(`(?m)^State \d+ conflicts: (?:(\d+) shift/reduce)?(?:, )?(?:(\d+) reduce/reduce)?`)
)

// bisonCounts has bison write a parser, and reads its report. There is one even if the conflicts
// are not those expected.
func (c *comparison) bisonCounts(path string) (n counts, isUsable bool, err error) {
	path, err = filepath.Abs(path)
	if err != nil {
		return n, false, err
	}
	reportPath := filepath.Join(c.dir, "report")
	_ = os.Remove(reportPath) // there may be none
	cmd := exec.Command("bison", "-Wnone", "-Flr.type="+bisonTypes[c.method], "--report=state", "--report-file="+reportPath, "-o", "parser.c", path)
	cmd.Dir, cmd.Env = c.dir, append(os.Environ(), "LC_ALL=C")
	err = cmd.Run()
	if _, refused := errors.AsType[*exec.ExitError](err); err != nil && !refused {
		return n, false, err
	}
	report, err := os.ReadFile(reportPath)
	section := grammarSection.FindSubmatch(report)
	if err != nil || section == nil {
		return n, false, nil
	}
	n.rules = len(ruleLine.FindAll(section[1], -1)) - len(ruleLine.FindAll(acceptRules.Find(section[1]), -1)) - 1
	n.states = len(stateLine.FindAll(report, -1))
	for _, line := range conflictLine.FindAllSubmatch(report, -1) {
		shiftReduce, _ := strconv.Atoi(string(line[1])) // none is 0
		reduceReduce, _ := strconv.Atoi(string(line[2]))
		n.shiftReduce, n.reduceReduce = n.shiftReduce+shiftReduce, n.reduceReduce+reduceReduce
	}
	return n, true, nil
}

// bisonParses compiles the parser of a random grammar, and returns a line for each input.
func (c *comparison) bisonParses(inputs []string) ([]string, error) {
	source, program := filepath.Join(c.dir, "parser.c"), filepath.Join(c.dir, "parser")
	var out []byte
	var err error
	for _, cmd := range []*exec.Cmd{exec.Command("cc", "-w", "-o", program, source), exec.Command(program, inputs...)} {
		out, err = cmd.CombinedOutput()
		if err != nil {
			return nil, fmt.Errorf("%s: %w\n%s", cmd.Path, err, out)
		}
	}
	return strings.Split(string(out), "\n"), nil
}

const prologue = `%{
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#define YYSTYPE char *
#define SPELL(to, ...) { char *text; asprintf(&text, __VA_ARGS__); to = text; }
static char *input, *result;
static int taken;
int yylex(void);
void yyerror(const char *message);
%}
`

const epilogue = `%%
int yylex(void) {
	char c = input[taken++];
	if (c) SPELL(yylval, "%c", c)
	return c;
}
// A state that %nonassoc has left with no action fails before it reads the token that it would refuse.
void yyerror(const char *message) { if (!strstr(message, "memory")) printf("!%d ", taken - (yychar != YYEMPTY)); }
int main(int argc, char **argv) {
	for (int i = 1; i < argc; i++) {
		input = argv[i], taken = 0;
		int status = yyparse();
		puts(status == 0 ? result : status == 1 ? "abort" : "endless");
	}
}
`
