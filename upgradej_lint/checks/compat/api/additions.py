"""Whether an API has grown, which asks for a minor version."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.checks.compat.api.surface import Surface
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import TypeSignature
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
from upgradej_lint.syntax.names import NameKind


def additions(old: Side, new: Side, name: str, options: CompatOptions | None = None) -> bool:
    """Whether the top-level class `name` offers anything that it did not."""
    before, after = (Surface(side, options or CompatOptions()) for side in (old, new))
    return not set(_offered(after, new.find(name))) <= set(_offered(before, old.find(name)))


def _offered(surface: Surface, symbol: ClassSymbol | None) -> Iterator[object]:
    """The classes, supertypes and members in its flattened API."""
    for each in symbol.with_nested() if symbol else ():
        signature = surface.side.signatures.of(each) if surface.has(each) else None
        if signature is None:
            continue
        ancestors = (ancestor.symbol for ancestor in each.ancestors.values())
        yield from ((each.key, ancestor.key) for ancestor in ancestors if surface.has(ancestor))
        declared = (m for ancestor in each.ancestors.values() for m in ancestor.symbol.members)
        names = {member.name for member in declared if surface.offers(each, member)}
        for member in signature.members:
            name = each.name if member.kind is NameKind.CONSTRUCTOR else member.name
            if name in names and member.modifiers & (PUBLIC | PROTECTED):
                erased = member.erased_parameters(signature.type_parameters)
                yield each.key, member.kind, name, tuple(map(_name_of, erased))


def _name_of(erased: TypeSignature) -> str:
    return f"{_name_of(erased.parts[0])}[]" if erased.parts else erased.name
