"""What the comparisons with CPython share: their options, their files, and their report."""

import argparse
import collections
import json
import pathlib
import platform
import subprocess
import sys
import sysconfig
import tokenize
import warnings

TEST_FOLDERS = {"test", "tests", "idle_test"}
FILES_PER_RUN = 200


def options(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--formula", default="formula", help="the command to check (default: the one on PATH)")
    parser.add_argument("--table", default="python", help="a preset's name or a path (default: python)")
    parser.add_argument("--with-tests", action="store_true", help="do not leave out test folders")
    parser.add_argument("paths", nargs="*", type=pathlib.Path, help="files or folders (default: this Python's standard library)")
    return parser.parse_args()


def python_files(args):
    left_out = {"site-packages"} | (set() if args.with_tests else TEST_FOLDERS)
    for root in args.paths or [pathlib.Path(sysconfig.get_path("stdlib"))]:
        if root.is_dir():
            yield from (path for path in sorted(root.rglob("*.py")) if left_out.isdisjoint(path.relative_to(root).parts))
        else:
            yield root


def encoding_of(path):
    with open(path, "rb") as file:
        try:
            return tokenize.detect_encoding(file.readline)[0].replace("utf-8-sig", "utf-8")
        except SyntaxError:
            return "utf-8"  # CPython refuses the file, so it will be skipped


def decode(line):
    try:
        return json.loads(line)
    except RecursionError:
        # Python 3.12's C decoder has a limit of its own, which the tree of a string in many pieces can pass.
        decoder = json.JSONDecoder()
        decoder.scan_once = json.scanner.py_make_scanner(decoder)
        return decoder.decode(line.decode())


def outputs(args, subcommand):
    """Yield each file with the JSON that formula prints for it."""
    by_encoding = collections.defaultdict(list)
    for path in python_files(args):
        by_encoding[encoding_of(path)].append(str(path))
    for encoding, paths in by_encoding.items():
        for start in range(0, len(paths), FILES_PER_RUN):
            batch = paths[start : start + FILES_PER_RUN]
            command = [args.formula, *subcommand, "--table", args.table, "--format", "json", "--encoding", encoding, "--", *batch]
            result = subprocess.run(command, capture_output=True)
            lines = result.stdout.splitlines()
            if result.returncode not in (0, 1) or len(lines) != len(batch):
                sys.exit(f"{args.formula} failed: {result.stderr.decode(errors='replace')}")
            yield from zip(batch, map(decode, lines))


def run(description, subcommand, reference, compare, unit):
    """Compare each file, print the differences and a summary, and exit with 1 if there are any.

    reference(path) gives CPython's result and its size in units. compare(result, output) gives
    the first difference as "LINE:COL: what", or None.
    """
    args = options(description)
    sys.setrecursionlimit(20_000)
    warnings.simplefilter("ignore")  # about escapes in the files' strings
    files = units = different = skipped = 0
    for path, output in outputs(args, subcommand):
        try:
            wanted, size = reference(path)
        except (SyntaxError, ValueError, tokenize.TokenError):
            skipped += 1
            continue
        if "errors" in output:
            difference = "{line}:{col}: refused: {message}".format(**output["errors"][0])
        else:
            difference = compare(wanted, output)
        files, units = files + 1, units + size
        if difference:
            different += 1
            print(f"{path}:{difference}")
    print(f"Python {platform.python_version()}: {files} files, {units} {unit}; {different} differ; {skipped} skipped that CPython refuses")
    sys.exit(1 if different or not files else 0)
