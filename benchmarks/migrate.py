"""Migrates published libraries, and has javac compile the result.

    python benchmarks/migrate.py --work DIR             all but the held-out ones
    python benchmarks/migrate.py --work DIR gson jool
    python benchmarks/migrate.py --work DIR --held-out

The libraries are those of libraries.py. Half of their methods and constructors with a body of one
statement are deprecated at random, so the delegates have far more shapes than real ones do.
It times `check` and `migrate` without the cache. Exits 1 if a result does not compile, or if
`migrate` takes more than twice as long over all, and 2 if a library could not be measured.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import time
import tomllib
from collections import Counter
from pathlib import Path

from agreement import Copy, MeasureError, default_jdk, show
from libraries import Library, download, unpack

from upgradej_lint.readers.decoding import decode
from upgradej_lint.readers.front_end import DEFAULT_PARSER
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.syntax import tree

SHARE, MAX_COST = 0.5, 2


def timed(root: Path, *arguments: str) -> tuple[float, str]:
    command, start = [sys.executable, "-m", "upgradej_lint", *arguments], time.perf_counter()
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise MeasureError(done.stderr[-2000:])
    return time.perf_counter() - start, done.stderr


def deprecate(root: Path, seed: int = 1) -> None:
    chance, reader = random.Random(seed), front_end(DEFAULT_PARSER)
    for path in sorted(root.rglob("*.java")):
        source = decode(path.read_bytes())
        text, unit = source.text, reader.declarations(source)
        methods = [each for each in tree.walk(unit) if isinstance(each, tree.MethodDecl)]
        for method in sorted(methods, key=lambda each: -each.start):
            is_marked = any(each.type.name == "Deprecated" for each in method.annotations)
            body = reader.lower(source, method.body) if method.body and not is_marked else None
            if body and len(body.statements) == 1 and chance.random() < SHARE:
                at = source.index(method.start)
                text = f"{text[:at]}@java.lang.Deprecated {text[at:]}"
        path.write_bytes(source.bom + text.encode(source.encoding))


def measure(library: Library, folder: Path, jdk: Path) -> Counter[str]:
    folder.mkdir(parents=True, exist_ok=True)
    (sources, jars), root = download(library, folder), folder / "migrated"
    unpack(sources, root)
    deprecate(root)
    classpath = os.pathsep.join(jars)
    flags = [
        "--no-cache",
        "--release",
        str(library.release),
        *["--classpath", classpath] * bool(jars),
    ]
    checking, _ = timed(root, "check", *flags)
    migrating, said = timed(root, "migrate", "--write", *flags)
    (folder / "left.txt").write_text(said, encoding="utf-8")
    options = ["--release", str(library.release), "-classpath", classpath or "."]
    options += ["-processorpath", jars[0]] if library.lombok else []
    errors = Copy(root, jdk, tuple(options)).ask_javac()["error"]
    show("error", errors)

    def count(pattern: str) -> int:
        return sum(int(each.replace(",", "")) for each in re.findall(pattern, said))

    return Counter(
        rewritten=count(r"Rewrote ([\d,]+) of"),
        unsafe=count(r"([\d,]+) that could behave"),
        errors=len(errors),
        check=round(checking * 1000),
        migrate=round(migrating * 1000),
    )


def report(name: str, counts: Counter[str]) -> None:
    print(
        f"{name}: {counts['rewritten']} uses rewritten, {counts['unsafe']} left as unsafe,"
        f" {counts['errors']} errors; check {counts['check'] / 1000:.1f} s,"
        f" migrate {counts['migrate'] / 1000:.1f} s",
        flush=True,
    )


def main() -> int:
    listed = tomllib.loads(Path(__file__).with_name("libraries.toml").read_text(encoding="utf-8"))
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="of libraries in libraries.toml")
    parser.add_argument("--work", type=Path, required=True, help="a folder to keep")
    parser.add_argument("--held-out", action="store_true", help="those, and not the others")
    parser.add_argument("--jdk", type=Path, help="its home folder")
    options = parser.parse_args()
    libraries = [Library(name, **keys) for name, keys in listed.items()]
    group = {each.name: each for each in libraries if each.held_out == options.held_out}
    if unknown := [name for name in options.names if name not in group]:
        parser.error(f"{', '.join(unknown)}: not among {', '.join(group)}")

    total: Counter[str] = Counter()
    has_failed = False
    for name in options.names or group:
        try:
            jdk = (options.jdk or default_jdk()).resolve()
            counts = measure(group[name], options.work.resolve() / name, jdk)
        except (MeasureError, OSError) as error:
            print(f"migrate: {name}: {error}", file=sys.stderr)
            has_failed = True
            continue
        report(name, counts)
        total += counts
    report("over all", total)
    is_good = not total["errors"] and total["migrate"] <= MAX_COST * total["check"]
    return 2 if has_failed else 0 if is_good else 1


if __name__ == "__main__":
    sys.exit(main())
