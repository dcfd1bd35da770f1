"""What ties Lombok's members to those that are written. Their bodies are read like any other."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import lombok_name
from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.model.annotations import element_values
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.syntax import tree

_BUILDERS: Final = {"Builder", "SuperBuilder"}
_CONSTRUCTING: Final = _BUILDERS | {"With", "Wither", "WithBy"}


def lombok_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    if not owner.file or not owner.file.outline.uses_lombok:
        return
    for member in owner.members:
        here = Site(site.path, site.at(member).line, subjects.around(owner))
        key = subjects.removable(member)
        if member.is_generated:
            yield from _origin_holds(member, here, subjects)
        elif key and (names := sorted(_annotations(member) & {"Builder", "Delegate"})):
            yield here.hold(Cause.DECLARATION, f"`@{names[0]}` generates members from it", key)
    if _is_filled_in(owner) and (key := subjects.removable(owner)):
        around = Site(site.path, site.line, subjects.around(owner.outer))
        yield around.hold(Cause.DECLARATION, "Lombok would generate another in its place", key)
    reason = f"code that is generated into `{owner.label}` may use it"
    for key in filter(None, map(subjects.removable, _used_unseen(owner))):
        yield site.doubt(Cause.REFLECTION, reason, key)


def _origin_holds(member: MemberSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """A generated member comes and goes with what it is generated from."""
    origin = member.delegates_to or _field_under(member)
    if key := subjects.removable(member):
        reason = f"Lombok generates it from `{origin.label}`" if origin else "Lombok generates it"
        yield site.hold(Cause.DECLARATION, reason, key, also=subjects.around(origin))
    if key := subjects.removable(origin):
        reason = f"Lombok generates `{member.label}` from it"
        yield site.hold(Cause.DECLARATION, reason, key, also=subjects.around(member))


def _field_under(member: MemberSymbol) -> MemberSymbol | None:
    holders = filter(None, (member.owner, member.owner.outer))
    written = (
        each for holder in holders for each in holder.fields.values() if not each.is_generated
    )
    return next((each for each in written if each.decl.name_at == member.decl.name_at), None)


def _is_filled_in(owner: ClassSymbol) -> bool:
    """A builder, or the class of the fields' names, may be written in part."""
    outer = owner.outer.with_members() if owner.outer and owner.decl.generated else ()
    return any(_annotations(each) & {*_BUILDERS, "FieldNameConstants"} for each in outer)


def _used_unseen(owner: ClassSymbol) -> Iterator[Symbol]:
    """By the generated code that is modelled without its body."""
    own = {name for symbol in owner.with_members() for name in _annotations(symbol)}
    if owner.may_declare_more or _is_filled_in(owner):
        yield from (each for each in owner.members if not each.is_generated)
    if own & _CONSTRUCTING:
        yield from owner.constructors
    if "StandardException" in own and owner.superclass:
        yield from owner.superclass.constructors
    for annotation in owner.decl.annotations:
        # `@ExtensionMethod(Texts.class)` lets `text.shout()` mean `Texts.shout(text)`.
        is_meant = lombok_name(annotation, owner) == "ExtensionMethod"
        for value in element_values(annotation, "value") if is_meant else ():
            named = isinstance(value, tree.ClassLiteral) and owner.outside.type_of(value.type)
            if isinstance(named, ClassType):
                yield from (m for m in all_member_methods(named.symbol) if m.is_static and m.arity)


def _annotations(symbol: Symbol) -> set[str]:
    return {name for each in symbol.decl.annotations if (name := lombok_name(each, symbol))}
