"""From the names and descriptors in a class file to the symbols that they link to (JVMS 5.4.3)."""

import re
from collections.abc import Sequence
from functools import cache

from upgradej_lint.readers.classfile.signatures import PRIMITIVES
from upgradej_lint.readers.classfile.symbolic_references import Kind, Referent, parameters_of
from upgradej_lint.semantics.lookup.members import member_field, member_methods
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.context import ClassTable
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.syntax.tree import ClassKind

CONSTRUCTOR = "<init>"


class Linker:
    def __init__(self, program: ClassTable) -> None:
        self._program = program
        self.class_named = cache(self._class_named)

    def _class_named(self, binary_name: str) -> ClassSymbol | None:
        folder, _, name = binary_name.rpartition("/")
        for top in _prefixes(name):
            outer = self._program.top_level(folder.replace("/", "."), top)
            if outer and (found := _nested(outer, name[len(top) + 1 :])):
                return found
        return None

    def is_in_sources(self, binary_name: str, *, is_nested: bool) -> bool:
        """Whether it is a compiled copy of a class of the sources, or of one inside that."""
        folder, _, name = binary_name.rpartition("/")
        tops = _prefixes(name) if is_nested else [name]
        found = (self._program.top_level(folder.replace("/", "."), top) for top in tops)
        return any(each and each.file for each in found)

    def members(self, to: Referent) -> Sequence[MemberSymbol]:
        """Several, if abstract methods are inherited together or a bridge leads to another."""
        owner = self.class_named(to.owner)
        if owner is None:
            return []
        if to.kind is Kind.FIELD:
            field = member_field(owner, to.name)
            return [field] if field else []
        parameters = source_parameters(to.descriptor)
        if to.name == CONSTRUCTOR:
            hidden = 2 if owner.decl.kind is ClassKind.ENUM else int(owner.is_inner)
            return [each for each in owner.constructors if _takes(each, parameters[hidden:])]
        members = member_methods(owner, to.name)
        if found := [each for each in members if _takes(each, parameters)]:
            return found
        above = [m for a in owner.ancestors.values() for m in a.symbol.methods.get(to.name, ())]
        bridged = [each for each in above if _takes(each, parameters)]
        return bridged + [m for m in members if any(overrides(m, b, owner) for b in bridged)]


def _prefixes(name: str) -> list[str]:
    """A `$` may part a member class from its outer class, or be a letter of either's name."""
    return [name[: each.start()] for each in re.finditer(r"(?<=.)\$", name)] + [name]


def _nested(outer: ClassSymbol, path: str) -> ClassSymbol | None:
    if not path:
        return outer
    names = [name for name in _prefixes(path) if name in outer.classes]
    return next(filter(None, (_nested(outer.classes[n], path[len(n) + 1 :]) for n in names)), None)


def source_parameters(descriptor: str) -> list[str]:
    """Spelled as `erased_parameters` are, but with any `$` left in."""
    spelled = []
    for each in parameters_of(descriptor):
        element = each.lstrip("[")
        name = PRIMITIVES.get(element) or element[1:-1].replace("/", ".")
        spelled.append(name + "[]" * (len(each) - len(element)))
    return spelled


def _takes(method: MethodSymbol, parameters: Sequence[str]) -> bool:
    return may_be_same(method.erased_parameters, parameters)


def may_be_same(declared: Sequence[str], compiled: Sequence[str]) -> bool:
    """A declared type that could not be resolved may lack its package, or have no name at all."""
    return len(declared) == len(compiled) and all(
        mine.startswith("?")
        or f".{theirs}".replace("$", ".").endswith(f".{mine}".replace("$", "."))
        for mine, theirs in zip(declared, compiled, strict=True)
    )
