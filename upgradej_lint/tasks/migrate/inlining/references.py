"""A method reference is inlined as a lambda, and becomes a reference again if it can."""

from collections.abc import Iterator
from dataclasses import replace

from upgradej_lint.editing.names import Names, UnwritableError, unused_name
from upgradej_lint.editing.precedence import ASSIGNMENT, fitted
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.contexts import Contexts
from upgradej_lint.tasks.migrate.inlining.drafts import Draft
from upgradej_lint.tasks.migrate.inlining.effects import (
    can_be_captured,
    is_never_null,
)
from upgradej_lint.tasks.migrate.inlining.inline import inlined
from upgradej_lint.tasks.migrate.inlining.meaning import is_same_member
from upgradej_lint.tasks.migrate.inlining.printing import null_check
from upgradej_lint.tasks.migrate.inlining.templates import LeftError, Template, member_at
from upgradej_lint.tasks.migrate.inlining.temporaries import comes_first


def inlined_reference(
    draft: Draft, node: tree.MethodReference, template: Template, names: Names
) -> Draft:
    """Raises `LeftError`."""
    for text in _lambdas(draft.code, node, template, names):
        opened = draft.code.with_text(node, text)
        function = _agreeing(draft, node, opened, len(text))
        call = function.body if isinstance(function, tree.Lambda) else None
        if not isinstance(call, tree.Call | tree.New):
            continue
        if not is_same_member(member_at(opened, call), member_at(draft.code, node)):
            continue
        step = replace(draft, code=opened, words=None)
        done = replace(inlined(step, call, template, names)[0], words=draft.words)
        function = done.code.at(node.start, draft.end_in(done, node.end))
        function = function and tree.unparenthesized(function)
        assert isinstance(function, tree.Lambda)
        if short := _reference_for(done.code, function, node, draft.code, names):
            closed = draft.code.with_text(node, short)
            again = _agreeing(draft, node, closed, len(short))
            if again and is_same_member(
                member_at(closed, again), member_at(done.code, function.body)
            ):
                return done.with_code(closed)
        return _with_receiver_checked(draft, done, node, names)
    raise LeftError("it would have to become a lambda, which would be typed otherwise here")


def _agreeing(
    draft: Draft, node: tree.MethodReference, trial: Trial, length: int
) -> tree.Expression | None:
    found = trial.at(node.start, node.start + length)
    contexts = Contexts(draft.code, trial, discarded=draft.discarded)
    return tree.unparenthesized(found) if found and contexts.agree(node, found) else None


def _lambdas(
    code: Trial, node: tree.MethodReference, template: Template, names: Names
) -> Iterator[bytes]:
    """With its parameters' types only as a last resort."""
    function, scope = code.function_type(node), code.scope_of(node)
    if function is None:
        raise LeftError("what it implements is not resolved")
    is_unbound = code.references.is_unbound(node)
    wanted = [template.member.owner.name] * is_unbound + [each.name for each in template.parameters]
    chosen: list[str] = []
    for index in range(len(function.parameters)):
        stem = wanted[min(index, len(wanted) - 1)]
        chosen.append(
            unused_name(
                stem, lambda name: name in (*chosen, *names.variables) or scope.find_variable(name)
            )
        )
    target, arguments = code.text(node.target).decode(), ", ".join(chosen[is_unbound:])
    if node.name == "new":
        created = code.selection(node).site
        diamond = "<>" * (
            "<" not in target.rpartition("*/")[2]
            and type(created) is ClassType
            and bool(created.arguments)
        )
        call = f"new {target}{diamond}({arguments})"
    else:
        call = f"{chosen[0] if is_unbound else target}.{node.name}({arguments})"
    parent = code.parent(node)
    parent = None if isinstance(parent, tree.Cast) else parent
    listed = chosen[0] if len(chosen) == 1 else f"({', '.join(chosen)})"
    yield fitted(f"{listed} -> {call}".encode(), ASSIGNMENT, parent, node)
    try:
        typed = [
            f"{names.of_type(t, scope)} {n}"
            for t, n in zip(function.parameters, chosen, strict=True)
        ]
    except UnwritableError:
        return
    yield fitted(f"({', '.join(typed)}) -> {call}".encode(), ASSIGNMENT, parent, node)


def _reference_for(
    code: Trial, function: tree.Lambda, node: tree.MethodReference, before: Trial, names: Names
) -> bytes | None:
    """If the lambda only passes its parameters on."""
    call, scope = function.body, code.scope_of(function)
    method = member_at(code, call)
    if not isinstance(call, tree.Call | tree.New) or method is None:
        return None
    passed = [code.text(each).decode() for each in call.arguments]
    own = [each.name for each in function.parameters]
    try:
        if isinstance(call, tree.New):
            return f"{names.of_class(method.owner, scope)}::new".encode() if passed == own else None
        receiver = code.text(call.target).decode() if call.target else ""
        if method.is_static:
            holder = receiver or names.of_class(method.owner, scope)
            return f"{holder}::{call.name}".encode() if passed == own else None
    except UnwritableError:
        return None
    written = before.text(node.target).decode()
    is_unbound = before.references.is_unbound(node)
    if is_unbound and [receiver, *passed] == own:
        return f"{written}::{call.name}".encode()
    if not is_unbound and passed == own and receiver in (written, ""):
        return f"{receiver or 'this'}::{call.name}".encode()
    return None


def _with_receiver_checked(
    draft: Draft, done: Draft, node: tree.MethodReference, names: Names
) -> Draft:
    """JLS 15.13.3: a reference evaluates its receiver at once, and fails if that is null."""
    code, target = draft.code, node.target
    if not isinstance(target, tree.Expression) or code.names.is_type(target):
        return done
    if not isinstance(target, tree.Super) and not can_be_captured(code, target):
        raise LeftError("it would have to become a lambda, which reads its receiver at each call")
    if is_never_null(code, target):
        return done
    if draft.words is None or not comes_first(code, target):
        raise LeftError("it would have to become a lambda, which lets a null receiver pass")
    check = null_check(names, code.scope_of(node)).encode()
    return replace(done, prelude=(*done.prelude, check + b"(" + code.text(target) + b");"))
