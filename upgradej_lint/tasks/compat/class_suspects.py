"""Which top-level classes may differ between two compiled sides."""

import re
from collections import defaultdict
from typing import Final

from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.readers.classfile.structure import MalformedClassError, supertypes_in
from upgradej_lint.readers.classpath import CompiledLibrary

# Other files say what is API in a class of Kotlin's, and what cases a sealed class has.
_DEPENDENT: Final = b"Lkotlin/Metadata;", b"PermittedSubclasses"

ClassFiles = dict[str, bytes]


def class_suspects(old: Side, new: Side) -> set[str]:
    """Those with a changed class file, and their subclasses.

    A class file spells out its types and constants, so what it only mentions cannot change it.
    """
    before, after = _class_files(old), _class_files(new)
    kept = _unchanged(old, new, before, after)
    subclasses = defaultdict(list)
    for name, data in list(kept.items()):
        try:
            for parent in supertypes_in(data):
                subclasses[parent].append(name)
        except MalformedClassError:
            del kept[name]  # Whether that matters shows when it is read.
    pending, found = [name for name in before | after if name not in kept], set()
    while pending:
        # A member class is inherited, so a change to it is one to the class around it.
        for name in _outer_names(pending.pop()):
            found.add(name.replace("/", "."))
            pending += subclasses.pop(name, ())
    return found & {*old.names(), *new.names()}


def _class_files(side: Side) -> ClassFiles:
    """The first of a name wins."""
    libraries = (each for each, _ in reversed(side.compiled) if isinstance(each, CompiledLibrary))
    return {name: data for each in libraries for name, data in each.class_files()}


def _unchanged(old: Side, new: Side, before: ClassFiles, after: ClassFiles) -> ClassFiles:
    """The same bytes, in a package with the same annotations and exports."""

    def is_same(folder: str) -> bool:
        info, package = f"{folder}/package-info", folder.replace("/", ".")
        return before.get(info) == after.get(info) and old.exports(package) == new.exports(package)

    folders = set(filter(is_same, {name.rpartition("/")[0] for name in before}))
    return {
        name: data
        for name, data in before.items()
        if data == after.get(name) and name.rpartition("/")[0] in folders
        if not any(mark in data for mark in _DEPENDENT)
    }


def _outer_names(binary_name: str) -> list[str]:
    """Its own too. Any `$` may be where the name of an outer class ends."""
    return [binary_name[: end.start()] for end in re.finditer(r"\$|\Z", binary_name)]
