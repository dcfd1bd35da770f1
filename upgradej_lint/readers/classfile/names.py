"""From a binary name such as `java/util/Map$Entry` to the name that source would use."""

from collections.abc import Callable
from typing import Final

from upgradej_lint.readers.classfile.structure import ClassFile, InnerClass, MalformedClassError
from upgradej_lint.syntax import modifiers, tree

MAX_NESTING: Final = 256


class ClassNames:
    """The classes that one class file mentions. `load` finds another file of the same library."""

    def __init__(self, file: ClassFile, load: Callable[[str], ClassFile | None]) -> None:
        self._rows = file.inner_classes
        self._load = load

    def reference(self, binary_name: str, depth: int = 0) -> tree.NamedTypeRef:
        check_nesting(depth)
        row = self._row(binary_name)
        if row and row.outer:
            return tree.NamedTypeRef(0, 0, row.name, 0, self.reference(row.outer, depth + 1))
        package, _, name = binary_name.rpartition("/")
        return tree.NamedTypeRef(0, 0, name, 0, package=package.replace("/", "."))

    def is_inner(self, ref: tree.NamedTypeRef) -> bool:
        """Whether its instances have an enclosing instance (JLS 8.1.3)."""
        row = self._row(_binary_name(ref)) if ref.qualifier else None
        return row is not None and not row.flags & modifiers.STATIC

    def _row(self, binary_name: str) -> InnerClass | None:
        if binary_name in self._rows or "$" not in binary_name:
            return self._rows.get(binary_name)
        # JVMS 4.7.6 demands a row only for some mentions, and not every compiler writes the rest.
        if file := self._load(binary_name):
            return file.nesting
        return _guess(binary_name)


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise MalformedClassError(f"something in it is nested more than {MAX_NESTING} deep")


def _guess(binary_name: str) -> InnerClass | None:
    """`A$B` is most likely a member class; `$A$B`, `A$` and `A$$B` are not."""
    if not all(binary_name.rpartition("/")[2].split("$")):
        return None
    outer, dollar, name = binary_name.rpartition("$")
    return InnerClass(outer, name, modifiers.STATIC) if dollar and "/" not in name else None


def _binary_name(ref: tree.NamedTypeRef) -> str:
    if ref.qualifier:
        return f"{_binary_name(ref.qualifier)}${ref.name}"
    return tree.dotted_name(ref).replace(".", "/")
