"""The lock names the library classes that a version extends, and leaves their members out.

They are filled in from today's libraries, so a change of JDK or jar reaches a released version and
its upgrade alike.
"""

from dataclasses import replace

from upgradej_lint.checks.upgrade.lock.records import Code, Released
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import (
    ClassSignature,
    Positions,
    Signatures,
    TypeSignature,
)
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import ClassType, Type, TypeVariable
from upgradej_lint.semantics.program.program import Program


def without_libraries(row: Row, code: Code, symbol: ClassSymbol) -> Released:
    """A library class that has a version stays in, since a version does not change."""
    program, whole = symbol.outside.program, row.signature
    supertypes = {each.name: each for each in whole.superclasses + whole.interfaces}
    found = {name: program.class_named(name, symbol.file) for name in supertypes}
    foreign = {name: c for name, c in found.items() if c and not c.file and not c.mark("version")}
    own = [symbol, *(c for name, c in found.items() if c and name not in foreign)]
    written = {t.symbol.id for c in own for t in c.supertypes if type(t) is ClassType}
    implied = {above for name, c in foreign.items() for above in c.ancestors if above != name}
    signature = replace(
        whole,
        superclasses=tuple(each for each in whole.superclasses if each.name not in foreign),
        interfaces=tuple(each for each in whole.interfaces if each.name not in foreign),
        members=tuple(each for each in whole.members if each.declared_in not in foreign),
    )
    library = tuple(supertypes[name] for name in foreign if name in written or name not in implied)
    return Released(replace(row, signature=signature), code, library)


class _Recorded(TypeParameterSymbol):
    """Stands for a type argument that the lock has, whose classes may be gone."""

    def __init__(self, signature: TypeSignature) -> None:
        super().__init__(signature.label, tuple)
        self.signature = signature


class LibrarySubclasses(Signatures):
    """Flattens a recorded version by the same steps as a declared one."""

    def with_libraries(self, released: Released, program: Program) -> Released:
        signature = released.row.signature
        for each in released.library:
            signature = self._extending(signature, each, program.class_named(each.name))
        return replace(released, row=replace(released.row, signature=signature), library=())

    def _extending(
        self, subclass: ClassSignature, written: TypeSignature, parent: ClassSymbol | None
    ) -> ClassSignature:
        if parent is None or len(written.parts) not in (0, len(parent.type_parameters)):
            return replace(subclass, is_complete=False)
        arguments = tuple(_Recorded(each).type for each in written.parts)
        return self.inheriting(subclass, ClassType(parent, arguments), {})

    def of_type(self, type_: Type, positions: Positions) -> TypeSignature:
        if type(type_) is TypeVariable and isinstance(type_.symbol, _Recorded):
            return type_.symbol.signature
        return super().of_type(type_, positions)
