#!/usr/bin/env python3
"""Compare `formula tokens --offside python` with the tokenize module: kind, text, line and column."""

import io
import itertools
import tokenize

import comparison

KINDS = {
    tokenize.NAME: "name",
    tokenize.NUMBER: "number",
    tokenize.STRING: "string",
    tokenize.OP: "symbol",
    tokenize.NEWLINE: "newline",
    tokenize.INDENT: "indent",
    tokenize.DEDENT: "dedent",
}
NOT_SHOWN = {tokenize.COMMENT, tokenize.NL, tokenize.ENDMARKER}


def reference(path):
    with open(path, "rb") as file:
        text = file.read().decode(comparison.encoding_of(path)).removeprefix("\ufeff")
    lines = io.StringIO(text, newline="").readlines()
    tokens, depth = [], 0
    for token in tokenize.generate_tokens(io.StringIO(text, newline="").readline):
        name = tokenize.tok_name[token.type]
        if name == "ERRORTOKEN":
            raise SyntaxError(token)
        # From 3.12 on, tokenize splits an f-string, which is one string to a table.
        if name == "FSTRING_START":
            if depth == 0:
                start = token.start
            depth += 1
        elif name == "FSTRING_END":
            depth -= 1
            token = token._replace(type=tokenize.STRING, start=start, string=between(lines, start, token.end))
        if depth == 0 and token.type not in NOT_SHOWN:
            tokens.append((token.start[0], token.start[1] + 1, KINDS[token.type], token.string))
    return tokens, len(tokens)


def between(lines, start, end):
    whole = "".join(lines[start[0] - 1 : end[0] - 1]) + lines[end[0] - 1][: end[1]]
    return whole[start[1] :]


def compare(wanted, output):
    # To tokenize, a keyword is a name.
    got = ((t["line"], t["col"], t["kind"].replace("keyword", "name"), t["text"]) for t in output["tokens"])
    for want, have in itertools.zip_longest(wanted, got):
        if want != have:
            line, col, *_ = want or have
            return f"{line}:{col}: tokenize has {want}, formula has {have}"
    return None


if __name__ == "__main__":
    comparison.run(__doc__, ["tokens", "--offside", "python"], reference, compare, "tokens")
