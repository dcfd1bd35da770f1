"""Finds the uses of declarations, given the names to look for."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Final

from upgradej_lint.scanning.sieve import Sifted
from upgradej_lint.scanning.words import spelled_words
from upgradej_lint.semantics.lookup import type_names
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, Type, Unknown
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.typing import calls
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.invocation import Invocation
from upgradej_lint.semantics.typing.names import Access
from upgradej_lint.semantics.uses.candidates import Candidates
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import DeclaredName, NameKind
from upgradej_lint.syntax.span import Span

_CONSTRUCTING: Final = (tree.CodeKind.CONSTRUCTOR, tree.CodeKind.ENUM_CONSTANT)
# A local class calls its superclass's constructor without spelling a call.
_EXTENDS: Final = re.compile(rb"extends\b(?=([^{;<>]{0,300}+))")


@dataclass(frozen=True, slots=True)
class Use:
    """One place that names a declaration, or calls a constructor.

    `target` is None unless it is certain. Otherwise `candidates` are the known declarations that
    might be meant, and if it `is_open` so might any other of this name.
    """

    body: Body
    node: tree.Node
    scope: Scope
    name: str
    target: Symbol | None
    candidates: tuple[Symbol, ...] = ()
    is_open: bool = False

    @property
    def file(self) -> JavaFile:
        return file_of(self.body)

    @property
    def is_implicit(self) -> bool:
        """Whether it is the `super()` that a constructor does not spell."""
        return isinstance(self.node, tree.ConstructorCall) and self.node.end == self.node.start + 1

    @property
    def is_bare_case_label(self) -> bool:
        parent = self.body.parent(self.node)
        return (
            type(self.node) is tree.Name
            and type(parent) is tree.Case
            and self.node in parent.labels
        )

    @property
    def span(self) -> Span:
        node = self.node
        if isinstance(node, tree.ElementValue) and node.start != node.value.start:
            return self.file.span_between(node.start, node.start + len(self.name.encode()))
        if isinstance(node, tree.NamedTypeRef):
            return self.file.name_span(node)
        return self.file.report_span(node)


class Wanted:
    """The names to look for. `words` are those that code must spell to use one of them."""

    def __init__(self, names: Collection[DeclaredName]) -> None:
        self.types, self.fields, self.methods, self.constructors = (
            {name for kind, name in names if kind is wanted} for wanted in NameKind
        )
        self.words = {name.encode() for name in self.types | self.fields | self.methods}
        self.created = {name.encode() for name in self.constructors}
        if "value" in self.methods:
            # `@A(x)` sets the element `value` without spelling it.
            self.words.add(b"@")

    def __bool__(self) -> bool:
        return bool(self.words or self.created)

    def may_be_in(self, words: Collection[bytes]) -> bool:
        return not self.words.isdisjoint(words) or (
            b"new" in words and not self.created.isdisjoint(words)
        )


def uses_in(file: JavaFile, wanted: Wanted) -> Iterator[Use]:
    """Every use of a wanted name outside the imports. Only code that spells one is read."""
    for body in _bodies(file, wanted):
        yield from _uses_among(list(body.bindings.scopes), body, wanted)
    yield from (use for use in _cleanups(file) if use.name in wanted.methods)


def marked_uses(file: JavaFile, annotation: str) -> Iterator[Use]:
    """The uses that may be of a declaration with this annotation. Reads as little as it can."""
    yield from _cleanups(file)
    sifted = file.sifted(annotation)
    wanted = Wanted({each.declared_name for each in sifted.declarations})
    if any(each.arity < 0 and each.name == "value" for each in sifted.declarations):
        yield from uses_in(file, wanted)
    elif sifted.offsets or wanted.constructors:
        for body in _sifted_bodies(file, sifted, wanted):
            nodes = [node for node in body.bindings.scopes if _is_sifted(node, sifted)]
            yield from _uses_among(nodes, body, wanted)


def _cleanups(file: JavaFile) -> Iterator[Use]:
    """The calls that Lombok's `@Cleanup` makes, which sit on their variable."""
    for member in file.members_spelling({b"Cleanup"}) if file.outline.uses_lombok else ():
        body = file.body(member)
        for call in body.nodes(tree.Call):
            if call.target and call.target.start == call.name_at:
                yield _invocation_use(body, call, call.name, body.selection(call))


def marked_methods(file: JavaFile, annotation: str) -> Iterator[MethodSymbol]:
    """Those that may have this annotation, or override or hide one that has."""
    sifted = file.sifted(annotation)
    classes = [
        each
        for each in file.classes()
        if sifted.touches(each.decl) or each.decl.generated or each.decl.delegations
    ]
    for member in [each for owner in classes for each in owner.members]:
        if member.code and sifted.touches(member.code) and file.may_hold_class(member):
            classes += file.body(member).classes()
    for member in (each for owner in classes for each in owner.members):
        is_spelled = member.decl.name_at in sifted.offsets
        if (
            type(member) is MethodSymbol
            and not member.is_constructor
            and (is_spelled or member.is_implicit)
        ):
            yield member


def _is_sifted(node: tree.Node, sifted: Sifted) -> bool:
    kind = type(node)
    if kind is tree.Name:
        return node.start in sifted.offsets
    if type(node) is tree.Call or type(node) is tree.Select or type(node) is tree.NamedTypeRef:
        return node.name_at in sifted.offsets
    if type(node) is tree.New:
        # An enum constant has no `new`, and does not spell its class.
        return node.type.name_at in sifted.offsets or node.start == node.type.start
    return kind in (tree.ConstructorCall, tree.MethodReference, tree.ElementValue)


def _sifted_bodies(file: JavaFile, sifted: Sifted, wanted: Wanted) -> Iterator[Body]:
    if file.unit.annotations or file.unit.module:
        yield file.file_header()
    candidates = Candidates(file, sifted)
    extends = [
        match.start()
        for match in (_EXTENDS.finditer(file.source.bare) if wanted.created else ())
        if not wanted.created.isdisjoint(spelled_words(match[1]))
    ]
    for owner in file.classes():
        members, delegates = owner.decl.members, _delegates(owner, wanted)
        if sifted.has_any(owner.decl.start, members[0].start if members else owner.decl.end):
            yield file.header(owner)
        for member in owner.members if delegates or extends or sifted.touches(owner.decl) else ():
            code = member.code
            if sifted.has_any(member.decl.start, code.start if code else member.decl.end):
                yield file.header(member)
            if code and (
                (delegates and code.kind in _CONSTRUCTING)
                or any(code.start <= at < code.end for at in extends)
                or candidates.includes(member)
            ):
                yield file.body(member)


def _delegates(owner: ClassSymbol, wanted: Wanted) -> bool:
    """Whether its constructors and enum constants may call a wanted one without naming it."""
    superclass = owner.decl.superclass
    names = owner.name, superclass.name if type(superclass) is tree.NamedTypeRef else "Object"
    return not wanted.constructors.isdisjoint(names)


def _bodies(file: JavaFile, wanted: Wanted) -> Iterator[Body]:
    yield file.file_header()
    for owner in file.classes():
        if wanted.may_be_in(file.header_words(owner)):
            yield file.header(owner)
        delegates = _delegates(owner, wanted)
        for member in owner.members:
            if wanted.may_be_in(file.header_words(member)):
                yield file.header(member)
            if code := member.code:
                words = file.code_words(member)
                constructs = code.kind in _CONSTRUCTING
                extends = b"extends" in words and not wanted.created.isdisjoint(words)
                if wanted.may_be_in(words) or extends or (delegates and constructs):
                    yield file.body(member)


def _uses_among(nodes: list[tree.Node], body: Body, wanted: Wanted) -> Iterator[Use]:
    types, fields, methods = wanted.types, wanted.fields, wanted.methods
    for node in nodes:
        use = None
        if type(node) is tree.Name or type(node) is tree.Select:
            if node.name in fields or node.name in types:
                use = _name_use(body, node)
        elif type(node) is tree.NamedTypeRef:
            use = _type_use(body, node) if node.name in types else None
        elif type(node) is tree.Call or (type(node) is tree.MethodReference and node.name != "new"):
            if node.name in methods:
                use = _invocation_use(body, node, node.name, body.selection(node))
        elif type(node) is tree.ElementValue:
            use = _element_use(body, node) if node.name in methods else None
        elif isinstance(node, tree.New | tree.ConstructorCall | tree.MethodReference):
            name = _constructed_name(body, node)
            if name in wanted.constructors:
                use = _invocation_use(body, node, name, body.selection(node))
        if use:
            yield use


def _use(body: Body, node: tree.Node, name: str, target: Symbol | None) -> Use:
    return Use(body, node, body.scope_of(node), name, target, is_open=target is None)


def _use_of_type(body: Body, node: tree.Node, name: str, found: Type | str) -> Use | None:
    if type(found) is ClassType:
        return _use(body, node, name, found.symbol)
    return _use(body, node, name, None) if isinstance(found, Unknown | str) else None


def _name_use(body: Body, node: tree.Name | tree.Select) -> Use | None:
    meaning = body.names.meaning(node)
    if not isinstance(meaning, Access):
        is_package = isinstance(meaning, str) and body.program.is_package_prefix(meaning)
        return None if is_package else _use_of_type(body, node, node.name, meaning)
    if meaning.is_certain:
        symbol = meaning.symbol
        return _use(body, node, node.name, symbol) if type(symbol) is FieldSymbol else None
    return _use(body, node, node.name, None)


def _type_use(body: Body, node: tree.NamedTypeRef) -> Use | None:
    parent = body.parent(node)
    if type(parent) is tree.New and parent.type is node:
        if calls.is_enum_constant(body, parent):
            return None
        if parent.outer:
            return _use_of_type(body, node, node.name, calls.created_type(body, parent))
    found = type_names.type_or_package(node, body.scope_of(node))
    if isinstance(found, str) and body.program.is_package_prefix(found):
        return None
    return _use_of_type(body, node, node.name, found)


def _element_use(body: Body, node: tree.ElementValue) -> Use:
    annotation = body.parent(node)
    assert isinstance(annotation, tree.Annotation)
    found = body.scope_of(node).class_of(annotation.type)
    methods = found.symbol.methods.get(node.name) if type(found) is ClassType else None
    return _use(body, node, node.name, methods[0] if methods else None)


def _constructed_name(
    body: Body, node: tree.New | tree.ConstructorCall | tree.MethodReference
) -> str:
    owner = body.scope_of(node).this_class
    written: tree.Node | None
    if isinstance(node, tree.MethodReference):
        written = node.target
    elif isinstance(node, tree.New) and not calls.is_enum_constant(body, node):
        written = node.type
    elif owner and isinstance(node, tree.ConstructorCall) and node.name == "super":
        written = owner.decl.superclass
    else:
        return owner.name if owner else ""
    if isinstance(written, tree.NamedTypeRef | tree.Name | tree.Select):
        return written.name
    return "" if written else "Object"


def _invocation_use(body: Body, node: tree.Node, name: str, invocation: Invocation) -> Use:
    scope = body.scope_of(node)
    return Use(
        body, node, scope, name, invocation.method, invocation.candidates, invocation.is_open
    )
