"""The before/after cases under `fixtures/compat/`.

A folder has `old/`, `new/` and `client/`, with `// expect: rule-id` on the lines of `new/`.

A table in a TOML file has `old` and `new`, with ` | ` between their files, and `client`, the body
of a `main` in another package. `expect` gives each finding's rule and what it breaks. `release` is
the Java that the client needs. `is_latent` marks a binary break that only a new call would show.
"""

import re
import tomllib
from dataclasses import dataclass

from support.cases import DEFAULT_RELEASE, PAIRS
from support.projects import write_files

_IMPORTS = "import java.util.*; import java.util.function.*;"
_CLASS_NAME = re.compile(r"\b(?:class|interface|enum|record) (\w+)")


@dataclass(frozen=True, slots=True)
class Pair:
    package: str
    old: str
    new: str
    client: str
    expect: list
    release: int = DEFAULT_RELEASE
    is_latent: bool = False

    def __str__(self):
        return self.package

    def breaks(self, verdict):
        return any(verdict in each.split() for each in self.expect)

    def write(self, folder):
        """Adds its packages to the folders `old`, `new` and `client`."""
        for side, code in ("old", self.old), ("new", self.new):
            for text in code.split(" | "):
                path = f"{side}/{self.package}/{_CLASS_NAME.search(text)[1]}.java"
                write_files(folder, {path: f"package {self.package}; {_IMPORTS}\n{text}\n"})
        client = f"""
            package {self.package}.client; import {self.package}.*; {_IMPORTS}
            public class Client {{ public static void main(String[] args) {{ {self.client} }} }}
        """
        write_files(folder, {f"client/{self.package}/Client.java": client})


def all_pairs():
    return [
        Pair(f"{file.stem}_{name}".replace("-", "_"), **table)
        for file in sorted(PAIRS.glob("*.toml"))
        for name, table in tomllib.loads(file.read_text(encoding="utf-8")).items()
    ]
