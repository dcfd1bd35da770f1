"""Everything in one source file that holds up an entry."""

from collections.abc import Iterator
from functools import partial

from upgradej_lint.checks.evolution.waitset.annotation_names import annotation_holds
from upgradej_lint.checks.evolution.waitset.entries import Subjects, accepts, is_visible
from upgradej_lint.checks.evolution.waitset.imports import import_holds
from upgradej_lint.checks.evolution.waitset.inheritance import class_holds, function_holds
from upgradej_lint.checks.evolution.waitset.lombok import lombok_holds
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import REFLECTIVE_WORDS, reflective_holds
from upgradej_lint.checks.evolution.waitset.roles import declaration_holds
from upgradej_lint.checks.evolution.waitset.shadowing import overload_holds, uncovered_by
from upgradej_lint.checks.evolution.waitset.suites import suite_holds
from upgradej_lint.checks.evolution.waitset.tokens import Tokens
from upgradej_lint.scanning.words import FUNCTION
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use, Wanted, uses_in
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind


class HoldFinder:
    def __init__(self, subjects: Subjects) -> None:
        self._subjects = subjects
        self._wanted = Wanted(subjects.by_name)
        self._tokens = Tokens(subjects)
        self._functional = [entry for entry in subjects.entries.values() if entry.is_functional]

    def holds_in(self, file: JavaFile, *, is_edited: bool) -> Iterator[Hold]:
        """For a file that parses. It `is_edited` if `advance` would tidy it."""
        subjects = self._subjects
        used: set[Symbol] = set()
        found: set[int] = set()
        for use in uses_in(file, self._wanted):
            used.update(filter(None, [use.target]))
            found.add(_offset_of(use))
            if isinstance(use.node, tree.New):
                found.add(use.node.type.start)
            yield from self._use_holds(use)
        yield from self._tokens.holds(file, found, partial(self._site, file))
        yield from import_holds(file, used, subjects, is_edited=is_edited)
        for owner in _every_class(file):
            site = self._site(
                file, owner.creation.start if owner.creation else owner.decl.name_at, owner
            )
            yield from class_holds(owner, site, subjects)
            yield from declaration_holds(owner, site, subjects)
            yield from annotation_holds(owner, site, subjects)
            yield from lombok_holds(owner, site, subjects)
            yield from suite_holds(owner, site, subjects)
        for member in file.members_spelling({FUNCTION}) if subjects.has_interface_methods else ():
            yield from self._function_holds(file.body(member))
        for body in map(file.body, file.members_spelling(REFLECTIVE_WORDS)):
            for call in body.nodes(tree.Call):
                if call.name.encode() in REFLECTIVE_WORDS:
                    site = self._site(file, call.name_at, body.scope_of(call).owner)
                    yield from reflective_holds(body, call, site, subjects)

    def _site(self, file: JavaFile, offset: int, owner: Symbol | None) -> Site:
        """The placeholder body of a forthcoming method goes when that is promoted."""
        placeholders = [
            entry.key
            for each in (owner.enclosing() if owner else ())
            if isinstance(each, MethodSymbol) and each.code and each.code.start <= offset
            if (entry := self._subjects.entry(each)) and entry.needs_implementing
        ]
        inside = self._subjects.around(owner) + tuple(placeholders)
        return Site(file.path, file.source.position(offset).line, inside)

    def _use_holds(self, use: Use) -> Iterator[Hold]:
        subjects = self._subjects
        # Beside a certain target, the candidates are abstract methods that shape the call with it.
        known = list(filter(None, map(subjects.entry, (use.target, *use.candidates))))
        possible = self._named_like(use) if use.is_open else []
        uncovered = list(uncovered_by(use, subjects))
        if not known and not possible and not uncovered:
            return
        site = self._site(use.file, _offset_of(use), use.scope.owner)
        for key, hidden in uncovered:
            reason = f"without it this `{use.name}` could mean `{hidden.label}`"
            yield site.hold(Cause.USE, reason, key, also=subjects.around(hidden))
        for entry in dict.fromkeys(known + possible):
            if entry.state is State.FORTHCOMING and not (
                entry.needs_implementing and _is_on_super(use)
            ):
                continue
            if use.target:
                yield site.hold(Cause.USE, _how_used(use), entry.key)
            else:
                reason = f"this `{use.name}` could not be resolved, and may be it"
                yield site.doubt(Cause.UNRESOLVED, reason, entry.key)

    def _named_like(self, use: Use) -> list[Entry]:
        node = use.node
        kinds = [NameKind.METHOD]
        if isinstance(node, tree.Name | tree.Select | tree.NamedTypeRef):
            kinds = [NameKind.TYPE] + [NameKind.FIELD] * (not isinstance(node, tree.NamedTypeRef))
        elif (
            isinstance(node, tree.New | tree.ConstructorCall) or getattr(node, "name", "") == "new"
        ):
            kinds = [NameKind.CONSTRUCTOR]
        is_call = isinstance(node, tree.Call | tree.New | tree.ConstructorCall)
        return [
            entry
            for kind in kinds
            for entry in self._subjects.named(kind, use.name, use.scope.package, use.file.path)
            if not is_call or accepts(entry, len(getattr(node, "arguments", ())))
        ]

    def _function_holds(self, body: Body) -> Iterator[Hold]:
        for node in body.functions():
            scope, function = body.scope_of(node), body.function_type(node)
            site = self._site(file_of(body), node.start, scope.owner)
            what = "this lambda" if isinstance(node, tree.Lambda) else "this method reference"
            if function:
                for interface in _cast_to(body, node) or [function.interface.symbol]:
                    yield from function_holds(interface, what, site, self._subjects)
                yield from overload_holds(body, node, what, site, self._subjects)
                continue
            reason = f"the type of {what} is not known, and may be its interface"
            for entry in self._functional:
                if is_visible(entry, scope.package, body.file.path):
                    yield site.doubt(Cause.UNRESOLVED, reason, entry.key)


def _offset_of(use: Use) -> int:
    offset: int = getattr(use.node, "name_at", use.node.start)
    return offset


def _every_class(file: JavaFile) -> Iterator[ClassSymbol]:
    for owner in file.classes():
        yield owner
        for member in owner.members:
            if file.may_hold_class(member):
                yield from file.body(member).classes()


def _cast_to(body: Body, function: tree.Node) -> list[ClassSymbol]:
    """JLS 9.8: cast to an intersection, a lambda implements every part of it."""
    parent = body.parent(function)
    while isinstance(parent, tree.Parenthesized):
        parent = body.parent(parent)
    written = parent.types if isinstance(parent, tree.Cast) else ()
    parts = map(body.scope_of(function).type_of, written)
    return [each.symbol for each in parts if type(each) is ClassType]


def _is_on_super(use: Use) -> bool:
    """Only such a call needs the body that promotion takes away."""
    node = use.node
    return isinstance(node, tree.Call | tree.MethodReference) and isinstance(
        node.target, tree.Super
    )


def _how_used(use: Use) -> str:
    owner, parent = use.scope.owner, use.body.parent(use.node)
    user = "this file" if owner is None else f"`{owner.label}`"
    if isinstance(owner, MethodSymbol) and not owner.name:
        user = f"an initializer of `{owner.owner.label}`"
    if use.is_implicit:
        return f"{user} calls it with an implicit `super()`"
    if isinstance(parent, tree.ClassDecl):
        return f"{user} {'permits' if use.node in parent.permits else 'inherits from'} it"
    if isinstance(use.node, tree.MethodReference):
        return f"{user} has a method reference to it"
    return f"{user} {'calls' if isinstance(use.target, MethodSymbol) else 'uses'} it"
