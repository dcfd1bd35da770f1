"""The places where code that promises to be functional may change an object older than its call."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Final, cast

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.purity.caches import fills_cache
from upgradej_lint.checks.ownership.purity.consumption import changes_old, new_cursors
from upgradej_lint.checks.ownership.purity.freshness import Freshness
from upgradej_lint.checks.ownership.purity.points_to import Entry, is_old
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.comparators import Comparison, comparisons_run
from upgradej_lint.checks.ownership.typing.hypotheses import Verdict
from upgradej_lint.checks.ownership.typing.implicit_updates import (
    closed_resources,
    written_variables,
)
from upgradej_lint.checks.ownership.typing.invocations import Function, Invoking
from upgradej_lint.checks.ownership.universes.implementations import implementations
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.calls import created_type
from upgradej_lint.semantics.typing.functions import functional_method
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related

# A chain of unmarked methods that is longer than this is taken to change something.
_DEEPEST: Final = 8


@dataclass(frozen=True, slots=True)
class Change:
    """A call of `callee` or, with none, a write to the variable `node`."""

    node: tree.Node
    callee: MethodSymbol | None = None


@dataclass(frozen=True, slots=True)
class Breach:
    """`code` makes `changes`, though it is or implements the functional method `promise`."""

    code: MethodSymbol | Function
    promise: MethodSymbol
    changes: tuple[Change, ...]

    @property
    def is_marked(self) -> bool:
        return self.code is self.promise


def breaches(typing: Typing) -> Iterator[Breach]:
    """Each change counts once, against the innermost code that made a promise."""
    seen: set[tree.Node] = set()
    for code, promise in reversed(list(_promises(typing))):
        scope = code.decl if isinstance(code, MethodSymbol) else code
        search = _Search(typing, scope, Entry(), {}, reads_callees=code is not promise)
        if changes := tuple(each for each in search.changes() if each.node not in seen):
            seen.update(each.node for each in changes)
            yield Breach(code, promise, changes)


def may_change(method: MethodSymbol) -> bool:
    """For a method that promises nothing itself."""
    return not effects_of(method).is_functional and _body_changes(method, Entry(), {}, 0)


def purity_of(method: MethodSymbol) -> Verdict:
    """Whether every body that a call can reach leaves older objects as they are."""
    bodies, memo, key = implementations(method), method.owner.memo, (purity_of, method)
    if bodies is None:
        is_open = method.file is not None and method.code is not None
        return Verdict(
            False, method.labelled("another package could override this") if is_open else None
        )
    if key not in memo:
        # Typing a body asks about its callees, and only to relax a rule, so no is a safe answer.
        memo[key] = Verdict(False)
        first = next(filter(None, map(_first_change, bodies)), None)
        memo[key] = Verdict(first is None, first)
    return cast(Verdict, memo[key])


def _first_change(method: MethodSymbol) -> Related | None:
    typing = Typing(method, purity_of)
    search = _Search(typing, method.decl, Entry(), {(method, Entry()): False}, reads_callees=False)
    for change in search.changes():
        return typing.body.file.report_span(change.node).labelled("may change an older object")
    return None


def could_be_marked(typing: Typing, method: MethodSymbol) -> bool:
    """Whether its code would pass as `@Functional`, which trusts no open method."""
    return not any(_Search(typing, method.decl, Entry(), {}, reads_callees=False).changes())


def _promises(typing: Typing) -> Iterator[tuple[MethodSymbol | Function, MethodSymbol]]:
    body = typing.body
    for member in (typing.member, *(m for each in body.classes() for m in each.members)):
        if isinstance(member, MethodSymbol) and (promise := effects_of(member).promise):
            yield member, promise
    for node in body.functions():
        function = body.function_type(node)
        if function and (promise := effects_of(function.method).promise):
            yield node, promise


_Verdicts = dict[tuple[MethodSymbol | Comparison, Entry], bool]


def _body_changes(
    method: MethodSymbol, entry: Entry, verdicts: _Verdicts, depth: int, *, trusts: bool = True
) -> bool:
    if effects_of(method).is_functional:
        return False
    if method.file is None or method.code is None or depth > _DEEPEST:
        return True
    if (method, entry) not in verdicts:
        verdicts[method, entry] = False  # What recursion sees.
        search = _Search(Typing(method, purity_of), method.decl, entry, verdicts, trusts, depth + 1)
        verdicts[method, entry] = any(search.changes())
    return verdicts[method, entry]


class _Search:
    """A callee with no annotation is judged by its code, if that is the only code that can run.

    Code that only inherits its promise `reads_callees` even if they could be overridden.
    """

    def __init__(
        self,
        typing: Typing,
        scope: tree.Node,
        entry: Entry,
        verdicts: _Verdicts,
        reads_callees: bool,
        depth: int = 0,
    ) -> None:
        self._typing, self._body, self._scope = typing, typing.body, scope
        self._verdicts, self._reads_callees, self._depth = verdicts, reads_callees, depth
        self._freshness = Freshness(typing, scope, entry)

    def changes(self) -> Iterator[Change]:
        return (each for each in self._all_changes() if not fills_cache(self._body, each.node))

    def _all_changes(self) -> Iterator[Change]:
        """What is read-only, or is another object's rep, has a rule of its own."""
        freshness, expressions = self._freshness, self._typing.expressions
        for variable in filter(self._runs, written_variables(self._body)):
            holder = expressions.holder(variable)
            is_refused = holder is not None and expressions.type_of(holder).is_read_only
            if not is_refused and is_old(freshness.holder(variable)):
                yield Change(variable)
        for node in list(self._body.bindings.scopes):
            if isinstance(node, Invoking) and self._runs(node):
                member = self._typing.invocations.member(node)
                if member and not member.is_refused:
                    assert isinstance(member.symbol, MethodSymbol)
                    if self._call_changes(node, member.symbol):
                        yield Change(node, member.symbol)
        for resource, value, close in closed_resources(self._body):
            is_writable = self._runs(resource) and not expressions.type_of(value).is_read_only
            if is_writable and not effects_of(close).is_functional and is_old(freshness.of(value)):
                yield Change(resource, close)

    def _runs(self, node: tree.Node) -> bool:
        """The code of a lambda or an anonymous class that is only returned runs after the call."""
        if not self._freshness.has(node):
            return False
        inner: tree.Node | None = node
        while inner is not None and inner is not self._scope:
            outer = self._body.parent(inner)
            if isinstance(inner, Function) and isinstance(outer, tree.Return):
                return False
            if isinstance(inner, tree.MethodDecl) and self._is_in_returned_class(inner):
                return False
            inner = outer
        return True

    def _is_in_returned_class(self, method: tree.MethodDecl) -> bool:
        return any(
            method in each.decl.members
            and isinstance(self._body.parent(each.creation), tree.Return)
            for each in self._body.classes()
            if each.creation
        )

    def _call_changes(self, node: Invoking, method: MethodSymbol) -> bool:
        freshness, effects = self._freshness, effects_of(method)
        for flow in freshness.arguments(node):
            is_written = flow.place.index in effects.changed and is_old(freshness.value(flow.value))
            if is_written and not self._typing.value_type(flow.value).is_read_only:
                return True
        if changes_old(self._typing, freshness, node, method) or self._compares(node, method):
            return True
        if effects.is_functional or (method.is_static and effects.changed):
            return False
        if effects.traverses:
            is_on_this = isinstance(node, tree.Call) and node.target is None
            return is_on_this and is_old(freshness.receiver(node))
        receiver = freshness.receiver(node)
        if method.is_static or is_old(receiver):
            bodies = implementations(method) or [method] * self._reads_callees
            return not bodies or any(self._callee_changes(node, each) for each in bodies)
        if method.file is None:
            if any(self._hides_code(node, each, method) for each in receiver):
                return True
            # A library's object may pass the change on to what it wraps, as a writer does.
            wrappers = frozenset(filter(self._is_library_object, receiver))
            return not method.is_constructor and bool(
                freshness.old_within(wrappers, with_items=False)
            )
        # The code of a lambda is searched where it stands.
        objects = (each for each in receiver if not self._is_function(each, method))
        targets = [self._dispatched(each, method) for each in objects]
        return any(self._callee_changes(node, each) for each in targets)

    def _hides_code(self, node: Invoking, referent: object, method: MethodSymbol) -> bool:
        """Whether a new object implements a library's method with code that changes something."""
        if isinstance(referent, tree.Call):
            maker = self._body.invocation(referent).method
            return bool(maker and maker.file and functional_method(method.owner) is method)
        running = self._dispatched(referent, method)
        return running.file is not None and self._callee_changes(node, running)

    def _is_function(self, referent: object, method: MethodSymbol) -> bool:
        """`Tally::new` also names the objects that it creates, whose methods have code to read."""
        if isinstance(referent, tree.MethodReference):
            target = self._body.invocation(referent).method
            return not (
                target and target.is_constructor and target.owner.is_subclass_of(method.owner)
            )
        return isinstance(referent, tree.Lambda)

    def _is_library_object(self, creation: object) -> bool:
        created = created_type(self._body, creation) if isinstance(creation, tree.New) else None
        return isinstance(created, ClassType) and created.symbol.file is None

    def _compares(self, node: Invoking, method: MethodSymbol) -> bool:
        """Whether it runs a comparator that is written elsewhere, and changes something."""
        for each in comparisons_run(self._typing, node, method):
            scope, key = each.function or each.member.decl, (each, Entry())
            if each.member is self._typing.member and self._freshness.has(scope):
                continue
            if key not in self._verdicts:
                self._verdicts[key] = False  # What recursion sees.
                typing = self._typing.of(each.member)
                search = _Search(typing, scope, Entry(), self._verdicts, True, self._depth + 1)
                self._verdicts[key] = any(search.changes())
            if self._verdicts[key]:
                return True
        return False

    def _dispatched(self, creation: object, method: MethodSymbol) -> MethodSymbol:
        """The class of a new object is known, and with it the method that runs."""
        created = created_type(self._body, creation) if isinstance(creation, tree.New) else None
        if isinstance(creation, tree.MethodReference):
            created = self._body.invocation(creation).result
        for owner in created.symbol.lineage() if isinstance(created, ClassType) else ():
            for each in owner.methods.get(method.name, ()):
                if each is method or overrides(each, method):
                    return each
        return method

    def _callee_changes(self, node: Invoking, method: MethodSymbol) -> bool:
        freshness = self._freshness
        if method.owner.decl in self._body.bindings.classes and freshness.has(method.decl):
            return False  # Its code is searched where it stands.
        entry, trusts = (
            freshness.entry(node, method),
            self._reads_callees or not (method.is_static or is_old(freshness.receiver(node))),
        )
        entry = replace(entry, new_cursors=new_cursors(self._typing, freshness, node))
        return _body_changes(method, entry, self._verdicts, self._depth, trusts=trusts)
