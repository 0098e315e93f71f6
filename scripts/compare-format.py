#!/usr/bin/env python3
"""Judge `formula fmt` by outside programs, on copies of real files.

python3: each file keeps its ast.dump and its comments, and after `ruff format` 97% of the lines stay as they are.
lua: each file keeps its bytecode, as luac5.4 makes it. In both, a second run changes nothing.
"""

import argparse
import ast
import difflib
import io
import pathlib
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings

LEAST_KEPT = 0.97


def python_meaning(path):
    data = path.read_bytes()
    try:
        data.decode()  # a file in another encoding needs --encoding
        tokens = tokenize.tokenize(io.BytesIO(data).readline)
        # Each comment, and whether it has its line to itself.
        comments = [(t.string, not t.line[: t.start[1]].strip()) for t in tokens if t.type == tokenize.COMMENT]
        return ast.dump(ast.parse(data)), comments
    except (SyntaxError, ValueError, tokenize.TokenError):
        return None


def lua_meaning(path):
    listing = subprocess.run(["luac5.4", "-p", "-l", "-l", "-"], input=path.read_bytes(), capture_output=True)
    if listing.returncode:
        return None
    # Even stripped bytecode has the lines on which functions start and end, so the listing is compared without those.
    return re.sub(rb"(?m)^(\t\d+\t)\[\d+\]|<stdin:\d+,\d+>|0x[0-9a-f]{8,}", rb"\1", listing.stdout)


LANGUAGES = {"python3": (python_meaning, "*.py"), "lua": (lua_meaning, "*.lua")}


def fmt(args, folder, *flags):
    """Run formula fmt, and return the files that it lists."""
    result = subprocess.run([args.formula, "fmt", "--table", args.table or args.language, *flags, folder], capture_output=True, text=True)
    if result.returncode:
        print(result.stderr, end="")
        sys.exit(f"{args.formula} fmt gave status {result.returncode}")
    return result.stdout.splitlines()


def copy_valid_files(args, folder):
    """Return each copy with its original and its meaning."""
    meaning, pattern = LANGUAGES[args.language]
    copies = {}
    for root in args.paths:
        for path in sorted(root.rglob(pattern)) if root.is_dir() else [root]:
            before = meaning(path) if path.is_file() and "site-packages" not in path.parts[len(root.parts) :] else None
            if before is not None:
                copy = folder / f"{len(copies):05}-{path.stem}{pattern[1:]}"
                shutil.copyfile(path, copy)
                copies[copy] = path, before
    return copies


def lines_kept_after_ruff(args, folder, copies):
    for copy, (path, _) in copies.items():
        shutil.copyfile(path, copy)
    subprocess.run([args.ruff, "format", "--isolated", "--no-cache", "--quiet", folder], check=True)
    before = {copy: copy.read_bytes().splitlines() for copy in copies}
    changed = 0
    for copy in map(pathlib.Path, fmt(args, folder, "-l", "-w")):
        blocks = difflib.SequenceMatcher(None, before[copy], copy.read_bytes().splitlines()).get_matching_blocks()
        changed += len(before[copy]) - sum(block.size for block in blocks)
    lines = sum(map(len, before.values()))
    print(f"after ruff format: {lines - changed} of {lines} lines stay, {1 - changed / lines:.2%}")
    return 1 - changed / lines


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--formula", default="formula", help="the command to check (default: the one on PATH)")
    parser.add_argument("--ruff", default="ruff", help="the command to compare with (default: the one on PATH)")
    parser.add_argument("--table", help="a table for the language, in place of its preset")
    parser.add_argument("language", choices=LANGUAGES)
    parser.add_argument("paths", nargs="*", type=pathlib.Path, help="files or folders (default: this Python's library, or /usr/share)")
    args = parser.parse_args()
    args.paths = args.paths or [pathlib.Path("/usr/share" if args.language == "lua" else sysconfig.get_path("stdlib"))]
    sys.setrecursionlimit(20_000)
    warnings.simplefilter("ignore")  # about escapes in the files' strings

    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        copies = copy_valid_files(args, folder)
        changed = list(map(pathlib.Path, fmt(args, folder, "-l", "-w")))
        meaning, _ = LANGUAGES[args.language]
        differ = [copy for copy in changed if meaning(copy) != copies[copy][1]]
        unstable = list(map(pathlib.Path, fmt(args, folder, "-l")))
        for what, found in [("has another meaning", differ), ("changes again", unstable)]:
            for copy in found:
                print(f"{copies[copy][0]}: {what}")
        print(f"{len(copies)} files, {len(changed)} changed; {len(differ)} have another meaning, {len(unstable)} change again")
        close = args.language != "python3" or copies and lines_kept_after_ruff(args, folder, copies) >= LEAST_KEPT
    sys.exit(0 if copies and close and not differ and not unstable else 1)


if __name__ == "__main__":
    main()
