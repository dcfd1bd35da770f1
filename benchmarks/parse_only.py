"""Parses the Java files below the working directory on every core, and does nothing else."""

from multiprocessing import Pool
from pathlib import Path

import tree_sitter_java
from tree_sitter import Language, Parser

PARSER = Parser(Language(tree_sitter_java.language()))


def parse(file: Path) -> None:
    PARSER.parse(file.read_bytes())


if __name__ == "__main__":
    with Pool() as pool:
        pool.map(parse, Path().rglob("*.java"), chunksize=24)
