"""Times `ujlint server` on the sources of `java.base`, through a protocol client.

    python benchmarks/editing.py [--jdk HOME] [--edits N] [--seed N]

Twenty files are drawn at random, and stay open. Each edit goes to one of them: a third add a
method, a third add a statement, and a third leave a half-typed line. Needs Linux, git, the `dev`
extra and a JDK of release 25 with lib/src.zip. Exits 1 if a target is missed.
"""

import argparse
import asyncio
import compileall
import os
import random
import statistics
import sys
import tempfile
import time
from pathlib import Path

from speed import UJLINT, Bench, resident_kilobytes, seconds

import upgradej_lint

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.editor import editing

OPEN_FILES, MEDIAN, SLOWEST, GROWTH = 20, 0.1, 0.3, 1.1


def edited(text: str, number: int) -> str:
    head, _, tail = text.rpartition("}")
    method = f"private static void added{number if number % 3 == 0 else ''}()"
    code = ["", f"int n = {number};", f"if (n{number}."][number % 3]
    return f"{head}    {method} {{ {code} }}\n}}{tail}"


async def measure(bench: Bench, edits: int, seed: int) -> bool:
    draw, base = random.Random(seed), bench.base
    files = sorted(f for f in base.rglob("*.java") if "-info" not in f.name)
    names = [str(each.relative_to(base)) for each in draw.sample(files, OPEN_FILES)]
    seconds((*UJLINT, "check", *bench.cached), base)
    time.sleep(3)  # Until then the cache does not trust the files' times.
    hook = bench.median((*UJLINT, "check", *bench.cached, "--format", "concise", names[0]), base)
    start = time.perf_counter()
    async with editing(base, *bench.cached) as editor:
        opened = time.perf_counter()
        await editor.found(names[0])
        first = time.perf_counter() - opened
        texts = {name: (base / name).read_text(encoding="utf-8") for name in names}
        for name in names[1:]:
            await editor.found(name)
        times, memory = [], []
        for number in range(edits):
            name = draw.choice(names)
            typed = time.perf_counter()
            await editor.found(name, edited(texts[name], number))
            times.append(time.perf_counter() - typed)
            memory.append(resident_kilobytes(editor.client._server.pid) // 1024)
    median, slowest = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    tenth = edits // 10
    early, late = max(memory[tenth : 2 * tenth]), max(memory[-tenth:])
    print(f"Start to `initialize` answered: {opened - start:.2f} s")
    print(f"First diagnostics: {first:.2f} s; a warm one-file check: {hook:.2f} s")
    print(f"Change to diagnostics: median {median * 1000:.0f} ms, 95th {slowest * 1000:.0f} ms")
    print(f"Peak memory in the second and the last tenth of the edits: {early} and {late} MB")
    return first <= hook and median < MEDIAN and slowest < SLOWEST and late <= early * GROWTH


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--jdk", type=Path, default=os.environ.get("JAVA_HOME"))
    parser.add_argument("--edits", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if not options.jdk or not (options.jdk / "lib/src.zip").is_file():
        parser.error("name a JDK that has lib/src.zip, with --jdk or JAVA_HOME")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.jdk, Path(scratch), runs=5)
        bench.prepare()
        compileall.compile_dir(Path(upgradej_lint.__file__).parent, quiet=1)
        return 0 if asyncio.run(measure(bench, options.edits, options.seed)) else 1


if __name__ == "__main__":
    sys.exit(main())
