from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.messages.cures import call_cure
from upgradej_lint.checks.ownership.messages.wording import because, with_description
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.refusals import refused_calls
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.engine.findings import Finding, Level, Rule

READONLY_CALL = Rule(
    "readonly-call", "ownership", Level.ERROR, "Call that may change a read-only object"
)


@on_typing(READONLY_CALL)
def readonly_call(typing: Typing) -> Iterator[Finding]:
    """Only a functional method may be invoked on a read-only reference."""
    for node, method, receiver in refused_calls(typing):
        if receiver.lost_at:
            continue  # `rep-access` has it.
        advice = "call it on a copy, or ask the object's owner to make the change"
        message = f"`{method.label}` may change its receiver, which is read-only here"
        if method.is_constructor:
            message = f"a new `{method.owner.label}` could change its read-only enclosing instance"
            advice = "ask the enclosing object to create it, in a `@Functional` method"
        yield READONLY_CALL.at(
            typing.body.file.report_span(node),
            message,
            label="not functional",
            related=[
                because(Kind.READ_ONLY, receiver.cause),
                method.labelled("declared without `@Functional`"),
                None if method.is_constructor else typing.purity(method).evidence,
            ],
            help=with_description(call_cure(method, advice), method),
        )
