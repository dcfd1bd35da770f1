"""A library before and after one change."""

import re
from dataclasses import dataclass
from pathlib import Path

_CHANGE = re.compile(r"«(.*?)\|(.*?)»")
_NAME = re.compile(r"\b(?:class|interface|enum|record) (\w+)")
_TYPE = re.compile(r"\b[ABCHIMO]\b")
_IMPORTS = {
    "java.util": ("ArrayList", "Collection", "List", "Map"),
    "java.io": ("FileNotFoundException", "IOException", "Serializable", "UncheckedIOException"),
    "java.lang.annotation": ("ElementType", "Repeatable", "Retention", "RetentionPolicy", "Target"),
}


@dataclass(frozen=True, slots=True, order=True)
class Pair:
    """Each side is its top-level declarations, parted by `¶`."""

    kind: str
    old: str
    new: str

    def write(self, root: Path, number: int) -> None:
        """The types are numbered too, since a finding in a jar may give only a simple name."""
        package = f"lib{number}"
        for side, text in (("old", self.old), ("new", self.new)):
            folder = root / side / package
            folder.mkdir(parents=True)
            for declaration in _TYPE.sub(rf"\g<0>{number}", text).split("¶"):
                if name := _NAME.search(declaration):
                    source = f"package {package};\n{_imports(declaration)}{declaration.strip()}\n"
                    (folder / f"{name[1]}.java").write_text(source, encoding="utf-8")


def both_ways(kind: str, template: str) -> tuple[Pair, Pair]:
    """The change that `«before|after»` marks in the template, and its reverse."""
    old, new = (" ".join(_CHANGE.sub(side, template).split()) for side in (r"\1", r"\2"))
    return Pair(kind, old, new), Pair(kind, new, old)


def _imports(declaration: str) -> str:
    words = set(re.findall(r"\w+", declaration))
    return "".join(
        f"import {package}.{name};\n"
        for package, names in _IMPORTS.items()
        for name in names
        if name in words
    )
