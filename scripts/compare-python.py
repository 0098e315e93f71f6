#!/usr/bin/env python3
"""Compare `formula parse --table python` with the ast module: statements, blocks and all operators.

Both trees become shapes. A shape is a leaf's text, or a tuple of a pattern and its operands.
CPython's tree is spelt in the preset's patterns. From formula's, only what CPython's does not
record is dropped: see `found`.
"""

import ast
import functools
import itertools
import unicodedata

import comparison

STRING = "<string>"
SYMBOLS = {
    "Add": "+", "Sub": "-", "Mult": "*", "MatMult": "@", "Div": "/", "FloorDiv": "//", "Mod": "%", "Pow": "**",
    "LShift": "<<", "RShift": ">>", "BitOr": "|", "BitXor": "^", "BitAnd": "&", "And": "and", "Or": "or",
    "UAdd": "+", "USub": "-", "Invert": "~", "Not": "not",
    "Eq": "==", "NotEq": "!=", "Lt": "<", "LtE": "<=", "Gt": ">", "GtE": ">=",
    "Is": "is", "IsNot": "is not", "In": "in", "NotIn": "not in",
}  # fmt: skip
CALL, INDEX, LIST, BRACES = "_ ( _list(,) )", "_ [ _ ]", "[ _list(,) ]", "{ _list(,) }"


# CPython's tree as a shape.


def shape(node):
    if isinstance(node, ast.stmt):
        return statement(node)
    if isinstance(node, ast.pattern):
        return pattern(node)
    return expression(node)


def symbol(op):
    return SYMBOLS[type(op).__name__]


def infix(op):
    return f"_ {symbol(op)} _"


def fold(op, operands):
    return functools.reduce(lambda left, right: (op, left, right), operands)


def optional(left, op, right):
    """Return `left op right`, or left alone. right is a node, a name or None."""
    if right is None:
        return left
    return (f"_ {op} _", left, right if isinstance(right, str) else shape(right))


def commas(shapes):
    shapes = list(shapes)
    return shapes[0] if len(shapes) == 1 else ("tuple", *shapes)


def block(statements):
    decorated = ([*(("@ _", shape(d)) for d in getattr(s, "decorator_list", ())), shape(s)] for s in statements)
    return ("block", *itertools.chain.from_iterable(decorated))


def clause(before, keyword, body):
    return (f"_ {keyword} : _", before, block(body)) if body else before


def maybe_async(node, result):
    return ("async _", result) if type(node).__name__.startswith("Async") else result


def statement(node):
    match node:
        case ast.Expr():
            return shape(node.value)
        case ast.Pass() | ast.Break() | ast.Continue():
            return type(node).__name__.lower()
        case ast.Assign():
            return functools.reduce(lambda value, target: ("_ = _", shape(target), value), reversed(node.targets), shape(node.value))
        case ast.AugAssign():
            return (f"_ {symbol(node.op)}= _", shape(node.target), shape(node.value))
        case ast.AnnAssign():
            return optional(("_ : _", shape(node.target), shape(node.annotation)), "=", node.value)
        case ast.Return():
            return ("return _", shape(node.value)) if node.value else ("return",)
        case ast.Raise(cause=None):
            return ("raise _", shape(node.exc)) if node.exc else ("raise",)
        case ast.Raise():
            return ("raise _ from _", shape(node.exc), shape(node.cause))
        case ast.Assert():
            return ("assert _", commas(shape(part) for part in (node.test, node.msg) if part))
        case ast.Delete():
            return ("del _", alone(commas(map(shape, node.targets))))
        case ast.Global() | ast.Nonlocal():
            return (f"{type(node).__name__.lower()} _", commas(node.names))
        case ast.Import():
            return ("import _", aliases(node))
        case ast.ImportFrom():
            return ("from _ import _", "." * node.level + (node.module or ""), aliases(node))
        case _ if type(node).__name__ == "TypeAlias":
            return ("type _", ("_ = _", generic(node.name.id, node), shape(node.value)))
    return compound(node)


def compound(node):
    match node:
        case ast.If():
            result = ("if _ : _", shape(node.test), block(node.body))
            # Only an elif stands on the column of its if.
            while node.orelse and node.orelse[0].col_offset == node.col_offset:
                node = node.orelse[0]
                result = ("_ elif _ : _", result, shape(node.test), block(node.body))
            return clause(result, "else", node.orelse)
        case ast.While():
            return clause(("while _ : _", shape(node.test), block(node.body)), "else", node.orelse)
        case ast.For() | ast.AsyncFor():
            loop = ("for _ in _ : _", shape(node.target), shape(node.iter), block(node.body))
            return clause(maybe_async(node, loop), "else", node.orelse)
        case ast.With() | ast.AsyncWith():
            items = commas(optional(shape(item.context_expr), "as", item.optional_vars) for item in node.items)
            return maybe_async(node, ("with _ : _", alone(items), block(node.body)))
        case ast.FunctionDef() | ast.AsyncFunctionDef():
            head = (CALL, generic(node.name, node), parameters(node.args))
            return maybe_async(node, ("def _ : _", optional(head, "->", node.returns), block(node.body)))
        case ast.ClassDef():
            return ("class _ : _", (CALL, generic(node.name, node), arguments(node.bases, node.keywords)), block(node.body))
        case ast.Match():
            return ("match _ : _", shape(node.subject), ("block", *map(match_case, node.cases)))
    result = ("try : _", block(node.body))
    for handler in node.handlers:
        if handler.type is None:
            result = clause(result, "except", handler.body)
        else:
            caught = shape(handler.type) if isinstance(node, ast.Try) else ("* _", shape(handler.type))
            result = ("_ except _ : _", result, optional(caught, "as", handler.name), block(handler.body))
    return clause(clause(result, "else", node.orelse), "finally", node.finalbody)


def aliases(node):
    names = (("*",) if a.name == "*" else optional(fold("_ . _name", a.name.split(".")), "as", a.asname) for a in node.names)
    return commas(names)


def generic(name, node):
    """Return a name with its type parameters, which to the preset are a subscript."""

    def parameter(p):
        star = {"TypeVarTuple": "* _", "ParamSpec": "** _"}.get(type(p).__name__)
        bounded = ("slice", p.name, shape(p.bound), None) if getattr(p, "bound", None) else p.name
        return optional((star, p.name) if star else bounded, "=", getattr(p, "default_value", None))

    params = getattr(node, "type_params", None)
    return (INDEX, name, commas(map(parameter, params))) if params else name


def parameters(args):
    def parameter(arg, default=None, star=None):
        return optional(optional((star, arg.arg) if star else arg.arg, ":", arg.annotation), "=", default)

    positional = args.posonlyargs + args.args
    result = list(map(parameter, positional, [None] * (len(positional) - len(args.defaults)) + args.defaults))
    if args.posonlyargs:
        result.insert(len(args.posonlyargs), ("/",))
    if args.vararg or args.kwonlyargs:
        result.append(parameter(args.vararg, star="* _") if args.vararg else ("*",))
    result += map(parameter, args.kwonlyargs, args.kw_defaults)
    if args.kwarg:
        result.append(parameter(args.kwarg, star="** _"))
    return ("list", *result)


def arguments(args, keywords):
    return ("list", *map(shape, sorted(args + keywords, key=lambda arg: (arg.lineno, arg.col_offset))))


def comprehension(element, node):
    for loop in node.generators:
        element = ("_ async for _ in _" if loop.is_async else "_ for _ in _", element, shape(loop.target), shape(loop.iter))
        element = fold("_ if _", [element, *map(shape, loop.ifs)])
    return element


def entry(key, value):
    return ("_ : _", shape(key), shape(value)) if key else ("** _", shape(value))


def expression(node):
    match node:
        case ast.Name():
            return node.id
        case ast.Constant(value=str() | bytes()) | ast.JoinedStr():
            return STRING
        case _ if type(node).__name__ == "TemplateStr":  # which ast lacks before 3.14
            return STRING
        case ast.Constant():
            return ("...",) if node.value is ... else constant(node.value)
        case ast.BinOp():
            return (infix(node.op), shape(node.left), shape(node.right))
        case ast.BoolOp():
            return fold(infix(node.op), map(shape, node.values))
        case ast.UnaryOp():
            return (f"{symbol(node.op)} _", shape(node.operand))
        case ast.Compare():
            return (", ".join(map(infix, node.ops)), shape(node.left), *map(shape, node.comparators))
        case ast.IfExp():
            return ("_ if _ else _", shape(node.body), shape(node.test), shape(node.orelse))
        case ast.NamedExpr():
            return ("_ := _", shape(node.target), shape(node.value))
        case ast.Lambda():
            params = parameters(node.args)
            return ("lambda _list(,) : _", params, shape(node.body)) if params[1:] else ("lambda : _", shape(node.body))
        case ast.Await():
            return ("await _", shape(node.value))
        case ast.Yield():
            return ("yield _", shape(node.value)) if node.value else ("yield",)
        case ast.YieldFrom():
            return ("yield from _", shape(node.value))
        case ast.Starred():
            return ("* _", shape(node.value))
        case ast.Attribute():
            return ("_ . _name", shape(node.value), node.attr)
        case ast.Call():
            return (CALL, shape(node.func), arguments(node.args, node.keywords))
        case ast.keyword():
            return ("_ = _", node.arg, shape(node.value)) if node.arg else ("** _", shape(node.value))
        case ast.Subscript():
            return (INDEX, shape(node.value), alone(shape(node.slice)))
        case ast.Slice():
            return ("slice", *(part and shape(part) for part in (node.lower, node.upper, node.step)))
        case ast.Tuple():
            return ("tuple", *map(shape, node.elts))
        case ast.List() | ast.Set():
            return (LIST if isinstance(node, ast.List) else BRACES, ("list", *map(shape, node.elts)))
        case ast.Dict():
            return (BRACES, ("list", *map(entry, node.keys, node.values)))
        case ast.GeneratorExp():
            return comprehension(shape(node.elt), node)
        case ast.ListComp() | ast.SetComp():
            return (LIST if isinstance(node, ast.ListComp) else BRACES, ("list", comprehension(shape(node.elt), node)))
        case ast.DictComp():
            return (BRACES, ("list", comprehension(entry(node.key, node.value), node)))
    raise NotImplementedError(ast.dump(node))


def constant(value):
    return hex(value) if type(value) is int else repr(value)  # repr refuses very long integers


def match_case(node):
    return ("case _ : _", optional(shape(node.pattern), "if", node.guard), block(node.body))


def pattern(node):
    match node:
        case ast.MatchValue():
            return shape(node.value)
        case ast.MatchSingleton():
            return constant(node.value)
        case ast.MatchSequence():
            return ("tuple", *map(shape, node.patterns))
        case ast.MatchStar():
            return ("* _", node.name or "_")
        case ast.MatchMapping():
            return (BRACES, ("list", *map(entry, node.keys, node.patterns), *([("** _", node.rest)] if node.rest else [])))
        case ast.MatchClass():
            named = (("_ = _", name, shape(value)) for name, value in zip(node.kwd_attrs, node.kwd_patterns))
            return (CALL, shape(node.cls), ("list", *map(shape, node.patterns), *named))
        case ast.MatchAs():
            return optional(shape(node.pattern), "as", node.name) if node.pattern else node.name or "_"
        case ast.MatchOr():
            return fold("_ | _", map(shape, node.patterns))
    raise NotImplementedError(ast.dump(node))


# formula's tree as a shape.

COMMAS, COLONS = ("_ , _", "_ ,"), ("_ : _", "_ :", ": _", ":")
WITH_BODY = {"if", "elif", "else", "while", "for", "with", "def", "class", "try", "except", "finally", "match", "case"}


class Placed(tuple):
    """A shape that knows where it stands, for the report."""

    place = None


def found(node):
    """Return the shape of a node of formula's JSON, without what CPython does not record.

    That is: `;` as against a new line, a trailing comma, the pieces of a string, how the colons
    of a slice and the dots of an import group, `class A()` as against `class A`, and which
    brackets a sequence pattern has.
    """
    while node.get("op") == "_ _string" and node["args"][0].get("op", node["args"][0]["kind"]) in ("_ _string", "string"):
        node = node["args"][0]
    match node["kind"]:
        case "name":
            return unicodedata.normalize("NFKC", node["text"])
        case "number":
            return constant(ast.literal_eval(node["text"]))
        case "string":
            return STRING
        case "op":
            result = found_operator(node["op"], node)
        case kind:
            result = (", ".join(node["ops"]) if kind == "chain" else kind, *map(found, node["args"]))
    if isinstance(result, tuple):
        result = Placed(result)
        result.place = place(node)
    return result


def found_operator(op, node):
    args = node["args"]
    if op in COMMAS or op == "( )":
        return ("tuple", *map(found, tuple_items(node)))
    if op == INDEX:
        return (op, found(args[0]), alone(found_subscript(args[1])))
    if op.startswith("from "):
        module = "..." * ("..." in op) + "".join(map(spelt, args[:-1]))
        return ("from _ import _", module, alone(found(args[-1])))
    if not (op.endswith(": _") and WITH_BODY.intersection(op.split())):
        operands = list(map(found, args))
        return (op, alone(operands[0])) if op == "del _" else (op, *operands)
    head = list(map(found, args[:-1]))
    if op == "class _ : _" and head[0][0] != CALL:
        head[0] = (CALL, head[0], ("list",))
    elif op == "with _ : _":
        head[0] = alone(head[0])
    elif op.startswith("case "):
        head[0] = lists_as_tuples(head[0])
    return (op, *head, found_block(args[-1]))


def place(node):
    return node["line"], node["col"]


def tuple_items(node):
    args = node["args"]
    # An operand in parentheses starts later than its operator's node.
    if args and args[0].get("op") == "_ , _" and place(args[0]) == place(node):
        return tuple_items(args[0]) + args[1:]
    return args


def alone(items):
    """Return the item of a 1-tuple, where CPython has `a,` and `a` alike."""
    return items[1] if len(items) == 2 and items[0] == "tuple" else items


def lists_as_tuples(part):
    if not isinstance(part, tuple):
        return part
    return ("tuple", *map(lists_as_tuples, part[1][1:])) if part[0] == LIST else tuple(map(lists_as_tuples, part))


def found_block(node):
    def on_line(item):
        return [s for arg in item["args"] for s in on_line(arg)] if item.get("op") in ("_ ; _", "_ ;") else [found(item)]

    lines = [] if node is None else node["args"] if node["kind"] == "stack" else [node]
    return ("block", *(s for line in lines for s in on_line(line)))


def found_subscript(node):
    if node.get("op") in COMMAS:
        return ("tuple", *map(found_subscript, tuple_items(node)))
    if node.get("op") not in COLONS:
        return found(node)
    parts = [None]

    def add(part):
        if part.get("op") not in COLONS:
            parts[-1] = found(part)
            return
        args = iter(part["args"])
        for piece in part["op"].split():
            if piece == ":":
                parts.append(None)
            else:
                add(next(args))

    add(node)
    return ("slice", *parts, *[None] * (3 - len(parts)))


def spelt(node):
    if node["kind"] != "op":
        return found(node)
    args = iter(node["args"])
    return "".join(spelt(next(args)) if piece.startswith("_") else piece for piece in node["op"].split())


# The comparison.


def reference(path):
    with open(path, "rb") as file:
        module = ast.parse(file.read())
    return block(module.body), sum(isinstance(node, ast.stmt) for node in ast.walk(module))


def compare(want, output):
    have, (line, col) = found_block(output["tree"]), (1, 1)
    if want == have:
        return None
    while isinstance(have, tuple):
        line, col = getattr(have, "place", (line, col))
        inner = next((pair for pair in zip(want, have) if pair[0] != pair[1]), None)
        if not isinstance(want, tuple) or want[0] != have[0] or inner is None:
            break
        want, have = inner
    return f"{line}:{col}: ast has {want!r:.150}, formula has {have!r:.150}"


if __name__ == "__main__":
    comparison.run(__doc__, ["parse"], reference, compare, "statements")
