"""What a class file may depend on without linking to it. Each makes an entry unknown."""

from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import (
    FIELD_LISTS,
    REFLECTIVE_WORDS,
    named_by,
)
from upgradej_lint.readers.classfile.structure import ClassFile
from upgradej_lint.readers.classfile.symbolic_references import Kind, Reference
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.lookup.linking import Linker
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
from upgradej_lint.syntax.names import NameKind

_REFLECTIVE: Final = {word.decode() for word in REFLECTIVE_WORDS}


def reflection_holds(
    place: str, found: Sequence[Reference], linker: Linker, subjects: Subjects
) -> Iterator[Hold]:
    lookups = {each.to.name for each in found if each.to.kind is Kind.METHOD} & _REFLECTIVE
    constructs = any(name.endswith(("Constructor", "Instance")) for name in lookups)
    for each in found if lookups else ():
        named: list[Entry] = []
        if each.to.kind is Kind.STRING:
            for kind in NameKind.TYPE, NameKind.FIELD, NameKind.METHOD:
                named += named_by(each.to.name, kind, subjects)
        elif each.to.kind is Kind.CLASS_LITERAL and (owner := linker.class_named(each.to.owner)):
            fields = (
                f for c in owner.lineage() for f in c.fields.values() if lookups & FIELD_LISTS
            )
            meant = [*(owner.constructors if constructs else ()), *fields]
            named += filter(None, map(subjects.entry, meant))
        for entry in named:
            reason = f"`{min(lookups)}` may look it up by reflection"
            yield Site(place, each.line).doubt(Cause.REFLECTION, reason, entry.key)


class InlinedConstants:
    """JLS 13.1: a use of a constant variable compiles to its value, or to nothing at all.

    javac often puts the constant's class in the pool, but `true ? "a" : C`, `assert C != "a"` and
    `if (DEBUG) log(C)` leave neither that nor the value. So only access rules a use out.
    """

    def __init__(self, program: Program, linker: Linker, subjects: Subjects) -> None:
        self._linker = linker
        self._constants = list(_constants(program, subjects))
        self._suspected: set[str] = set()

    def holds_in(self, place: str, file: ClassFile, found: Sequence[Reference]) -> Iterator[Hold]:
        if not self._constants:
            return
        names = {each.to.owner for each in found if each.to.kind is Kind.CLASS}
        mentioned = {k for c in map(self._linker.class_named, names) if c for k in c.ancestors}
        package = file.name.rpartition("/")[0].replace("/", ".")
        for field, keys in self._constants:
            if not field.modifiers & (PUBLIC | PROTECTED) and field.owner.package != package:
                continue
            if field.owner.key in mentioned:
                why = f"this class refers to `{field.owner.label}`, and may have inlined a constant"
            elif not self._suspected.issuperset(keys):
                # This is true of many classes, so one of them speaks for all.
                why = f"only sources can show if this class, or another, uses `{field.label}`"
            else:
                continue
            self._suspected.update(keys)
            yield from (Site(place, 0).doubt(Cause.UNRESOLVED, why, key) for key in keys)


def _constants(program: Program, subjects: Subjects) -> Iterator[tuple[FieldSymbol, Sequence[str]]]:
    """Each constant that would go with some entry, and those entries."""
    names = {
        entry.symbol.partition("#")[0]
        for entry in subjects.entries.values()
        if entry.kind in (NameKind.TYPE, NameKind.FIELD)
    }
    owners = filter(None, map(program.class_named, sorted(names)))
    for owner in dict.fromkeys(each for outer in owners for each in outer.with_nested()):
        for field in owner.fields.values():
            keys = subjects.around(field)
            if keys and not _is_hidden(field, program) and constant_of(field) is not None:
                yield field, keys


def _is_hidden(field: FieldSymbol, program: Program) -> bool:
    """A subclass passes on the members of a private class."""
    for each in field.enclosing():
        if each is not field and len(program.with_subtype_names([each.name])) > 1:
            return False
        if each.is_private:
            return True
    return False
