#!/usr/bin/env python3
"""Judge a whole-language preset by the language's own compiler: python3 by this Python's ast, lua by luac5.4.

Three measures: whether it accepts every valid file; whether it gives the compiler's verdict on real statements with one
slip in each; and whether `--format source` prints each file as the same program.
"""

import argparse
import ast
import collections
import io
import json
import pathlib
import platform
import random
import re
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings

FILES_PER_RUN = 1000
MAX_LINES = 40  # of a statement that is given a slip
SLIPS = ["dropped", "doubled", "swapped", "replaced", "shifted"]


class Python:
    name, suffixes = f"Python {platform.python_version()}", {".py"}

    @staticmethod
    def default_paths():
        return [pathlib.Path(sysconfig.get_path("stdlib"))]

    @staticmethod
    def encoding(data):
        try:
            return tokenize.detect_encoding(io.BytesIO(data).readline)[0].replace("utf-8-sig", "utf-8")
        except SyntaxError:
            return "utf-8"

    @staticmethod
    def program(text):
        """What text means, or None if it is refused."""
        try:
            return ast.dump(ast.parse(text.removeprefix("\ufeff")))
        except (SyntaxError, ValueError):
            return None

    @classmethod
    def verdict(cls, text):
        if not re.match(r"(?:[ \t]*(?:#.*)?\n)*[ \t]+[^\s#]", text):
            return cls.program(text) is not None
        # The preset accepts a file that is indented as a whole.
        try:
            first, *others = ast.parse("if x:\n" + text).body
            return not others and not first.orelse
        except (SyntaxError, ValueError):
            return False

    @staticmethod
    def statements(text):
        lines = re.split(r"\r\n?|\n", text)
        for node in ast.walk(ast.parse(text.removeprefix("\ufeff"))):
            if isinstance(node, ast.stmt) and node.end_lineno - node.lineno < MAX_LINES:
                first = min(n.lineno for n in [node, *getattr(node, "decorator_list", [])])
                yield "".join(line.removeprefix(" " * node.col_offset) + "\n" for line in lines[first - 1 : node.end_lineno])

    @staticmethod
    def tokens(text):
        starts = [0] + [match.end() for match in re.finditer("\n", text)]
        for token in tokenize.generate_tokens(io.StringIO(text).readline):
            if token.string.strip() and token.type != tokenize.COMMENT:
                yield starts[token.start[0] - 1] + token.start[1], starts[token.end[0] - 1] + token.end[1]


class Lua:
    name, suffixes = "luac5.4", {".lua", ".nse"}
    TOKEN = re.compile(
        r"""--\[(=*)\[.*?\]\1\]|--[^\n]*|\[(=*)\[.*?\]\2\]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
        r"""|\d(?:[eEpP][+-]|[\w.])*|\w+|\.\.\.?|[=~<>]=|<<|>>|//|::|\S""",
        re.DOTALL,
    )
    NOT_SYNTAX = re.compile(rb"outside a loop|visible label|jumps into|already defined|vararg function|attribute|const variable|to-be-closed|too many|overflow")

    @staticmethod
    def default_paths():
        listed = subprocess.run(["dpkg", "-L", "nmap-common", "lua-penlight", "luarocks"], capture_output=True, text=True, check=True)
        return [path for path in map(pathlib.Path, listed.stdout.splitlines()) if path.suffix in Lua.suffixes and not path.is_symlink()]

    @staticmethod
    def encoding(data):
        return "utf-8" if data.decode(errors="replace").encode() == data else "windows-1252"

    @staticmethod
    def luac(text, *flags):
        return subprocess.run(["luac5.4", "-p", *flags, "-"], input=text.encode(), capture_output=True)

    @classmethod
    def program(cls, text):
        """The listing of the bytecode without lines and addresses, or None."""
        result = cls.luac(text, "-l", "-l")
        return None if result.returncode else re.sub(rb"(?m)(?<=\t)\[\d+\](?=\t)|<stdin:\d+,\d+>|(?<=[ \t])0x[0-9a-f]{8,}(?=[):]|$)", b"", result.stdout)

    @classmethod
    def verdict(cls, text):
        """None if luac refuses text for something other than syntax."""
        result = cls.luac(text)
        return None if cls.NOT_SYNTAX.search(result.stderr) else result.returncode == 0

    @staticmethod
    def statements(text):
        """Each line with those indented from it and its closer. The caller keeps those that luac accepts."""
        lines = text.splitlines(keepends=True)
        depth = [len(line) - len(line.lstrip()) if line.strip() else MAX_LINES * 100 for line in lines]
        for first in range(len(lines)):
            end = first + 1
            while end < min(len(lines), first + MAX_LINES) and (
                depth[end] > depth[first] or depth[end] == depth[first] and re.match(r"\s*(end\b|else|until\b|[)}])", lines[end])
            ):
                end += 1
            if not lines[first].lstrip().startswith("--"):
                yield "".join(lines[first:end])

    @classmethod
    def tokens(cls, text):
        return (match.span() for match in cls.TOKEN.finditer(text) if not match[0].startswith("--"))


def refusals(args, paths, encoding="utf-8"):
    """Yield for each file formula's first error, or None."""
    for start in range(0, len(paths), FILES_PER_RUN):
        batch = [str(path) for path in paths[start : start + FILES_PER_RUN]]
        command = [args.formula, "parse", "--table", args.table, "--format", "json", "--max-errors", "1", "--encoding", encoding, "--", *batch]
        lines = subprocess.run(command, capture_output=True).stdout.splitlines()
        if len(lines) != len(batch):
            sys.exit(f"{args.formula} failed on {batch[0]} or a file after it")
        for line in lines:
            refused = re.match(rb'\{"file":"(?:\\.|[^"\\])*","errors"', line)
            yield "{line}:{col}: {message}".format(**json.loads(line)["errors"][0]) if refused else None


def valid_files(args, language):
    for root in args.paths or language.default_paths():
        for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
            if path.suffix in language.suffixes and path.is_file() and "site-packages" not in path.relative_to(root).parts:
                data = path.read_bytes()
                encoding = language.encoding(data)
                text = data.decode(encoding, errors="replace")
                if "\ufffd" not in text or text.encode(encoding, errors="replace") == data:
                    if program := language.program(text):
                        yield path, encoding, text, program


def accepts(args, _, files):
    refused = 0
    for encoding in sorted({file[1] for file in files}):
        paths = [file[0] for file in files if file[1] == encoding]
        for path, error in zip(paths, refusals(args, paths, encoding)):
            if error:
                refused += 1
                print(f"{path}:{error}")
    print(f"valid files: {len(files)}, of which {refused} are refused")
    return refused == 0


def reprints(args, language, files):
    changed = 0
    for path, encoding, _, program in files:
        result = subprocess.run([args.formula, "parse", "--table", args.table, "--format", "source", "--encoding", encoding, path], capture_output=True)
        if result.returncode or language.program(result.stdout.decode()) != program:
            changed += 1
            print(f"{path}: reprinted as another program, or as none")
    print(f"reprinted: {len(files)}, of which {changed} are not the same program")
    return changed == 0


def with_slip(slip, text, spans, vocabulary, rng):
    i = rng.randrange(len(spans))
    start, end = spans[i]
    if slip == "dropped":
        return text[:start] + " " * (text[start - 1 : start].strip() != "") + text[end:].lstrip(" ")
    if slip == "doubled":
        return text[:end] + " " + text[start:]
    if slip == "replaced":
        return text[:start] + " " * (text[start - 1 : start].strip() != "") + rng.choice(vocabulary) + " " + text[end:]
    if slip == "swapped":
        (a, b), (c, d) = spans[max(i - 1, 0)], spans[min(max(i, 1), len(spans) - 1)]
        return text[:a] + text[c:d] + (text[b:c] or " ") + text[a:b] + text[d:] if b <= c else text
    line = text.rfind("\n", 0, start) + 1
    by = rng.choice([-4, -2, -1, 1, 2, 4])
    return text[:line] + (" " * by + text[line:] if by > 0 else text[line:].removeprefix(" " * -by))


def verdicts(args, language, files):
    rng = random.Random(args.seed)
    pool = [statement for file in files for statement in language.statements(file[2])]
    rng.shuffle(pool)
    # A replacement is any keyword or symbol as likely as another, or a token as often as it is written.
    written = [text[a:b] for text in pool[:5000] if language.verdict(text) for a, b in language.tokens(text)]
    common = sorted(token for token, count in collections.Counter(written).items() if count > 20 or not token[-1].isalnum() and len(token) < 4)
    cases = []
    for text in pool:
        if len(cases) == args.slips:
            break
        if language.verdict(text) and (spans := list(language.tokens(text))):
            slip = SLIPS[len(cases) % len(SLIPS)]
            broken = with_slip(slip, text, spans, rng.choice([written, common]), rng)
            if broken != text and (valid := language.verdict(broken)) is not None:
                cases.append((broken, valid))
    wrong = collections.Counter()
    with tempfile.TemporaryDirectory() as folder:
        paths = [pathlib.Path(folder, str(i)) for i in range(len(cases))]
        for path, (text, _) in zip(paths, cases):
            path.write_bytes(text.encode())
        for (text, valid), error in zip(cases, refusals(args, paths)):
            if valid == bool(error):
                wrong["refused" if valid else "accepted"] += 1
                print(f"wrongly {'refused at ' + error if valid else 'accepted'}: {text!r}")
    agreement = 1 - wrong.total() / len(cases)
    print(
        f"statements with a slip: {len(cases)}, of which {sum(valid for _, valid in cases)} are still valid; "
        f"{wrong['accepted']} wrongly accepted, {wrong['refused']} wrongly refused; the same verdict on {agreement:.3%}"
    )
    return agreement >= 0.995 and not wrong["refused"]


def main():
    languages, measures = {"python3": Python, "lua": Lua}, {"files": accepts, "slips": verdicts, "source": reprints}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=languages)
    parser.add_argument("paths", nargs="*", type=pathlib.Path, help="files or folders (default: the standard library, or Debian's Lua files)")
    parser.add_argument("--formula", default="formula", help="the command to check (default: the one on PATH)")
    parser.add_argument("--table", help="another table for the language")
    parser.add_argument("--only", choices=measures, action="append")
    parser.add_argument("--slips", type=int, default=50_000, help="how many statements to give one")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_intermixed_args()
    language, args.table = languages[args.language], args.table or args.language
    sys.setrecursionlimit(20_000)
    warnings.simplefilter("ignore")  # about escapes in the files' strings
    files = list(valid_files(args, language))
    if not files:
        sys.exit("there is no valid file to compare on")
    print(language.name)
    passed = [measures[name](args, language, files) for name in args.only or measures]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
