"""Uses of a class that nothing spells: as the inferred type of a lambda or loop variable.

javac writes such a type into its tree, and then warns of it as if the programmer had.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import Final

from upgradej_lint.scanning.words import FUNCTION, spelled_words
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, TypeVariable, Wildcard
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PRIVATE
from upgradej_lint.syntax.names import NameKind

# Typing this much code takes about as long as one file adds to a search of the project.
_BYTES_PER_FILE: Final = 3
_INFERRING: Final = {
    FUNCTION: re.compile(rb"->(?<!\(\) ->)"),
    b"var": re.compile(rb"for\s*\(\s*(?:final\s+)?var\b"),
}
# What stands before the arrow of a switch rule, unless its labels have brackets.
_RULE_LABEL: Final = re.compile(rb"[;{}]\s*+(?:case\s[^;{}():>]*+|default\s*+)\Z")


class Carriers:
    """The words by which a value of a marked class can enter a body.

    They are the class's name, and those of the sources' declarations whose headers name it. A
    class that has it in a supertype, a component or its one abstract method passes it on in turn.
    """

    def __init__(self, program: Program, annotation: str) -> None:
        marked = program.marked([annotation])
        self.names = {name for kind, name in marked if kind is NameKind.TYPE}
        self._public: set[str] = set()
        self._private: dict[JavaFile, set[str]] = {}
        self._program = program
        self._words: set[bytes] | None = None
        own = program.marked([annotation], in_libraries=False)
        self._own = {name for kind, name in own if kind is NameKind.TYPE}
        self._allowance = _BYTES_PER_FILE * len(program.files) if self._own else 0

    def affords(self, size: int) -> bool:
        """Whether to type this much more code still costs less than to find the words."""
        self._allowance -= size
        return self._words is None and self._allowance > 0

    def words_for(self, file: JavaFile) -> set[bytes]:
        """Those that it spells."""
        if self._words is None:
            self._words = {name.encode() for name in self._search()}
        private = {name.encode() for name in self._private.get(file, ())}
        return (self._words & file.all_words) | private

    def _search(self) -> set[str]:
        seen = types = self._own
        while types:
            passing: set[str] = set()
            for file in self._program.files_mentioning(types):
                for decl in file.unit.classes:
                    passing.update(self._collect(file, decl, types))
            types, seen = passing - seen, seen | passing
        return seen | self._public | self.names

    def _collect(self, file: JavaFile, decl: tree.ClassDecl, types: set[str]) -> Iterator[str]:
        """Notes the members that name one of `types`, and yields the classes that pass it on."""
        parents = [each for each in (decl.superclass, *decl.interfaces) if each]
        arguments = [a for each in parents for a in getattr(each, "arguments", ())]
        abstract = [m for m in decl.members if type(m) is tree.MethodDecl and m.body is None]
        is_function = decl.kind is tree.ClassKind.INTERFACE and len(abstract) <= 1
        passed = [each.type for m in abstract if is_function for each in m.parameters]
        passed += [*arguments, *(each.type for each in decl.components)]
        if _names_any([*passed, *(parents if is_function and not abstract else ())], types):
            yield decl.name
        self._public.update(each.name for each in decl.components if _names_any([each.type], types))
        for member in decl.members + decl.generated:
            if isinstance(member, tree.ClassDecl):
                yield from self._collect(file, member, types)
            elif not isinstance(member, tree.Initializer) and _names_any(_types_of(member), types):
                is_private = member.modifiers & PRIVATE
                names = self._private.setdefault(file, set()) if is_private else self._public
                names.add(member.name)


def _types_of(member: tree.FieldDecl | tree.MethodDecl) -> list[tree.TypeRef | None]:
    if isinstance(member, tree.FieldDecl):
        return [member.type]
    return [member.result, *(each.type for each in member.parameters)]


def _names_any(refs: Iterable[tree.TypeRef | None], names: set[str]) -> bool:
    for ref in refs:
        if type(ref) is tree.NamedTypeRef:
            if ref.name in names or _names_any((ref.qualifier, *ref.arguments), names):
                return True
        elif ref and type(ref) is not tree.PrimitiveTypeRef:
            inner = (each for each in tree.children(ref) if isinstance(each, tree.TypeRef))
            if _names_any(inner, names):
                return True
    return False


def inferred_uses(file: JavaFile, carriers: Carriers) -> Iterator[Use]:
    code = file.source.bare
    patterns = [each for word, each in _INFERRING.items() if word in file.all_words]
    found = (m.start() for each in patterns if carriers.names for m in each.finditer(code))
    places = sorted(at for at in found if not _RULE_LABEL.search(code, max(0, at - 400), at))
    words = cache(partial(carriers.words_for, file))

    def has_carrier(decl: tree.Node) -> bool:
        return not words().isdisjoint(spelled_words(code[decl.start : decl.end]))

    for member in (m for c in file.classes() if c.decl.holds_any(places) for m in c.members):
        decl = member.decl
        if not member.code or not decl.holds_any(places):
            continue
        if carriers.affords(decl.end - decl.start) or has_carrier(decl):
            uses = _uses_in(file.body(member), carriers.names)
            yield from (each for each in uses if has_carrier(decl))


def _uses_in(body: Body, names: set[str]) -> Iterator[Use]:
    for variable, symbol in list(body.bindings.variables.items()):
        parent = body.parent(variable)
        if variable.type is None and isinstance(parent, tree.Lambda | tree.ForEach):
            type_ = body.variable_type(symbol)
            for each in dict.fromkeys(_classes(type_, isinstance(parent, tree.ForEach))):
                if each.name in names:
                    yield Use(body, variable, body.scope_of(variable), each.name, each)


def _classes(type_: Type | None, projects: bool) -> Iterator[ClassSymbol]:
    """Those that writing the type out would name. `var` replaces a capture by its bound."""
    match type_:
        case ClassType(symbol, arguments):
            yield from (each for each in symbol.enclosing() if isinstance(each, ClassSymbol))
            for argument in arguments:
                yield from _classes(argument, projects)
        case ArrayType(element):
            yield from _classes(element, projects)
        case Wildcard(upper, lower):
            yield from _classes(upper or lower, projects)
        case TypeVariable(parameter) if projects and parameter.wildcard:
            yield from _classes(parameter.wildcard.upper, projects)
