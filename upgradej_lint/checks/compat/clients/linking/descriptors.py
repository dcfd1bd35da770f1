"""Methods as the JVM tells them apart: by their erased parameters and result."""

from upgradej_lint.readers.classfile.symbolic_references import parameters_of
from upgradej_lint.semantics.lookup.linking import may_be_same, source_parameters
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import spell

# The names of a method's parameter types, and last that of its result or of a field's type.
Descriptor = tuple[str, ...]


def descriptor_of(member: FieldSymbol | MethodSymbol) -> Descriptor:
    if isinstance(member, FieldSymbol):
        return (spell(erasure(member.type), qualified=True),)
    return *member.erased_parameters, spell(erasure(member.result), qualified=True)


def parsed(descriptor: str) -> Descriptor:
    parts = *parameters_of(descriptor), descriptor.rpartition(")")[2]
    return tuple(source_parameters(f"({''.join(parts)})"))


def are_same(one: Descriptor, other: Descriptor) -> bool:
    return one == other or may_be_same(one, other) or may_be_same(other, one)
