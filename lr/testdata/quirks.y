/* What real files have. But for the Go and the last comment, bison reads it too. */
%{
#include <stdio.h>
static const char *end = "%}"; // it's not the end
%}
%require "3.2"
%code requires { struct pair { int a, b; }; }
%define parse.error verbose
%name-prefix="quirks_"
%pure_parser
%union value { int n; char *s; }
%parse-param { void *scanner } { int *result }
%destructor { free($$); } <s> <*>
%token <n> NUM 0x101 _("number") <s> dotted.name with-dash
%token END 0 "end of file"
%type <[]*Node> list
%type <std::vector<std::pair<int, char>>> item
%nterm <chan int> exp
%left "+", '-'
%token PLUS "+"
%start list
%%
// No semicolon follows this rule.
list: | list item { append($1, '}', "}{\"", `{
`) /* } it's */ // }
}
%precedence NEGATION;
item
  : exp[value] ';' { print($value) }
  | '{' { enter() } list { leave() } <n>{ $$ = 1; }[one] '}'
  | dotted.name with-dash %prec NEGATION
  | error '\n' ;
  | '\'' '\\' '\x41' "if" ;;
exp[result]
  : exp[left] "+" exp[right]
  | exp '-' exp
  | '-' exp { negate() } %prec NEGATION
  | "number" | '@' nothing
nothing: %empty { }
unused: unused NUM
%%
int main() { return '{' + "%%"[0]; } /* never closed
