from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.messages.wording import because, with_description
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.implicit_updates import closed_resources
from upgradej_lint.checks.ownership.typing.invocations import Invoking
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.checks.ownership.universes.types import OwnedType
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.syntax import tree

READONLY_CALL = Rule(
    "readonly-call", "ownership", Level.ERROR, "Call that may change a read-only object"
)


@on_typing(READONLY_CALL)
def readonly_call(typing: Typing) -> Iterator[Finding]:
    """Only a functional method may be invoked on a read-only reference."""
    for node, method, receiver in _calls(typing):
        if not receiver.ownership or not receiver.is_read_only:
            continue
        advice = "call it on a copy, or ask the object's owner to make the change"
        message = f"`{method.label}` may change its receiver, which is read-only here"
        if method.is_constructor:
            message = f"a new `{method.owner.label}` could change its read-only enclosing instance"
            advice = "ask the enclosing object to create it, in a `@Functional` method"
        elif method.file:
            advice = f"if `{method.name}` changes nothing, mark it `@Functional`; if not, {advice}"
        yield READONLY_CALL.at(
            typing.body.file.report_span(node),
            message,
            label="not functional",
            related=[
                because(Kind.READ_ONLY, receiver.ownership.cause),
                method.labelled("declared without `@Functional`"),
            ],
            help=with_description(advice, method),
        )


def _calls(typing: Typing) -> Iterator[tuple[tree.Node, MethodSymbol, OwnedType]]:
    """Those that need a writable receiver, with that receiver."""
    body, type_of = typing.body, typing.expressions.type_of
    for node in list(body.bindings.scopes):
        member = typing.invocations.member(node) if isinstance(node, Invoking) else None
        if member is None or not isinstance(member.symbol, MethodSymbol):
            continue
        if member.changes_read_only:
            yield node, member.symbol, member.receiver
        elif isinstance(node, tree.New | tree.ConstructorCall) and node.outer:
            yield node, member.symbol, type_of(node.outer)
    for resource, value, close in closed_resources(body):
        if not effects_of(close).allows_read_only:
            yield resource, close, type_of(value)
