"""Declarations that a framework's annotation names in a string, as in `@MethodSource("cases")`."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import is_for_framework, named_by
from upgradej_lint.semantics.model.annotations import element_values
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind

_MEMBER: Final = re.compile(r"(?:(?P<holder>[\w.$]+)#)?(?P<name>[\w$]+)(?:\(.*\))?")
# With no value, these name a member that is called like the annotated method.
_NAMESAKE_BY_DEFAULT: Final = {"MethodSource", "FieldSource"}


def annotation_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """From the annotations of a class, of its members and of their parameters."""
    for symbol in owner.with_members():
        parameters = symbol.decl.parameters if isinstance(symbol, MethodSymbol) else ()
        for annotation in (a for each in (symbol.decl, *parameters) for a in each.annotations):
            texts = _strings_in(annotation, symbol)
            named = [entry for text in texts for entry in _named(text, symbol, subjects)]
            if named and is_for_framework(annotation, symbol):
                here = Site(site.path, site.at(symbol).line, subjects.around(symbol))
                reason = f"`@{annotation.type.name}` on `{symbol.label}` may name it"
                for entry in named:
                    if entry is not subjects.entry(symbol):
                        yield here.doubt(Cause.REFLECTION, reason, entry.key)


def _strings_in(annotation: tree.Annotation, symbol: Symbol) -> Iterator[str]:
    if not annotation.values and annotation.type.name in _NAMESAKE_BY_DEFAULT:
        yield symbol.name
    for pair in annotation.values:
        for value in element_values(annotation, pair.name):
            if isinstance(value, tree.Annotation):
                yield from _strings_in(value, symbol)
            elif isinstance(text := symbol.outside.constant(value), str):
                yield text


def _named(text: str, symbol: Symbol, subjects: Subjects) -> Iterator[Entry]:
    if "." in text:
        yield from named_by(text.partition("#")[0], NameKind.TYPE, subjects)
    match = _MEMBER.fullmatch(text)
    if not match:
        return
    name = match["name"]
    if not any((kind, name) in subjects.by_name for kind in (NameKind.METHOD, NameKind.FIELD)):
        return
    for holder in _holders(match["holder"], symbol):
        for each in holder.lineage():
            members = (*each.methods.get(name, ()), each.fields.get(name))
            yield from filter(None, map(subjects.entry, members))


def _holders(written: str | None, symbol: Symbol) -> list[ClassSymbol]:
    """A bare name is of a class around it, or of what it makes: `@Bean(initMethod = "open")`."""
    if written:
        found = symbol.outside.program.class_named(written.replace("$", "."))
        return [found] if found else []
    around = [each for each in symbol.enclosing() if isinstance(each, ClassSymbol)]
    made = erasure(symbol.result) if isinstance(symbol, MethodSymbol) else None
    return [*around, made.symbol] if type(made) is ClassType else around
