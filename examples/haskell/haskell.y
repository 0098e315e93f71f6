// A small Haskell. No rule mentions a column: the layout gives _open, _semi and _close where
// braces and semicolons could have been written, and the parser ends a block at any token that
// cannot go on with it, as `in` does in `let x = 1 in x`, and `)` in `(do a)`.

%layout haskell 'let' 'where' 'do' 'of' braces '{' '}' file
%comment "--"
%comment "{-" "-}" nested
%word /[\pL_][\pL\pN_']*/

// A lambda, a let and an if reach as far to the right as they can, and a `where` belongs to the
// nearest equation.
%precedence '=' '->' '<-' 'in' 'else'
%precedence 'where'
%right '$'
%nonassoc '==' '<'
%right ':' '++'
%left '+' '-'
%left '*'

%%

declarations
  : _open (declaration ((_semi | ';') declaration)*)? _close  %name block
  | '{' (declaration (';' declaration)*)? '}'  %name block
  ;

declaration
  : application '=' expression
  | application '=' expression 'where' declarations
  ;

expression
  : '\\' atom+ '->' expression
  | 'let' declarations 'in' expression
  | 'if' expression 'then' expression 'else' expression
  | 'case' expression 'of' alternatives
  | 'do' statements
  | expression ('$' | '==' | '<' | ':' | '++' | '+' | '-' | '*') expression
  | application
  ;

application: application atom %name apply | atom ;

atom: _name | _number | _string | '(' expression ')' | '[' (expression (',' expression)*)? ']' ;

alternatives
  : _open alternative ((_semi | ';') alternative)* _close  %name block
  | '{' alternative (';' alternative)* '}'  %name block
  ;

alternative: expression '->' expression ;

statements
  : _open statement ((_semi | ';') statement)* _close  %name block
  | '{' statement (';' statement)* '}'  %name block
  ;

statement: expression | expression '<-' expression | 'let' declarations ;
