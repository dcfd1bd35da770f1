"""What the code that Lombok generates may use, or may be generated in place of."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Declaration, Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import is_for_framework
from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.model.annotations import element_values
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind

# These add a logger or wrap a body, and touch no member that is written out.
_SELF_CONTAINED: Final = {
    "Slf4j", "XSlf4j", "Log", "Log4j", "Log4j2", "CommonsLog", "JBossLog", "Flogger", "CustomLog",
    "SneakyThrows",
}  # fmt: skip
_BUILDERS: Final = {"Builder", "SuperBuilder"}
_CONSTRUCTING: Final = _BUILDERS | {
    "NoArgsConstructor", "RequiredArgsConstructor", "AllArgsConstructor", "Data", "Value",
}  # fmt: skip
_GENERATED_NAME: Final = re.compile(
    r"(get|is|set|with)[^a-z].*|equals|canEqual|hashCode|toString|builder|toBuilder"
)


def lombok_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    if not owner.may_declare_more:
        return
    reason = f"code that is generated into `{owner.label}` may use it"
    own = _annotations(owner)
    outer = owner.outside.owner
    # A builder may be written in part, and is then filled in.
    is_builder = isinstance(outer, ClassSymbol) and not _BUILDERS.isdisjoint(_annotations(outer))
    for symbol in owner.with_members():
        key = subjects.removable(symbol)
        if key and isinstance(symbol, Declaration) and (is_builder or (own and _is_used(symbol))):
            here = Site(site.path, site.at(symbol).line, subjects.around(symbol.outside.owner))
            yield here.doubt(Cause.REFLECTION, reason, key)
    called = list(_extension_methods(owner))
    if owner.superclass and not _CONSTRUCTING.isdisjoint(own):
        called += [each for each in owner.superclass.constructors if each.accepts_count(0)]
    for key in filter(None, map(subjects.removable, called)):
        yield site.doubt(Cause.REFLECTION, reason, key)
    if owner.file and owner.file.spells({b"Cleanup"}):
        for entry in subjects.named(NameKind.METHOD, "close", owner.package, site.path):
            if entry.state is State.DEPRECATED and entry.arity == 0:
                yield site.doubt(Cause.REFLECTION, "`@Cleanup` in this file may call it", entry.key)


def _extension_methods(owner: ClassSymbol) -> Iterator[MethodSymbol]:
    """`@ExtensionMethod(Texts.class)` lets `text.shout()` mean `Texts.shout(text)`."""
    for annotation in owner.decl.annotations:
        is_meant = annotation.type.name == "ExtensionMethod"
        for value in element_values(annotation, "value") if is_meant else ():
            named = isinstance(value, tree.ClassLiteral) and owner.outside.type_of(value.type)
            if isinstance(named, ClassType):
                yield from (m for m in all_member_methods(named.symbol) if m.is_static and m.arity)


def _annotations(owner: ClassSymbol) -> set[str]:
    """Those on it and its members that may generate members."""
    return {
        annotation.type.name
        for symbol in owner.with_members()
        for annotation in symbol.decl.annotations
        if annotation.type.name not in _SELF_CONTAINED and is_for_framework(annotation, symbol)
    }


def _is_used(symbol: Declaration) -> bool:
    if isinstance(symbol, FieldSymbol):
        return not symbol.is_static
    if not isinstance(symbol, MethodSymbol):
        return False
    if symbol.is_constructor or _GENERATED_NAME.fullmatch(symbol.name):
        return True
    # A fluent accessor is called like its field, less any prefix.
    return any(field.lower().endswith(symbol.name.lower()) for field in symbol.owner.fields)
