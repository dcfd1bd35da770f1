from collections.abc import Iterator

from upgradej_lint.checks.ownership.lattice import Kind
from upgradej_lint.checks.ownership.reach import on_typing
from upgradej_lint.checks.ownership.typing import Typing
from upgradej_lint.checks.ownership.wording import because
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax import tree

READONLY_CALL = Rule(
    "readonly-call", "ownership", Level.ERROR, "Call that may change a read-only object"
)


@on_typing(READONLY_CALL)
def readonly_call(typing: Typing) -> Iterator[Finding]:
    """Only a functional method may be invoked on a read-only reference."""
    body = typing.body
    nodes: list[tree.Call | tree.MethodReference]
    nodes = [*body.nodes(tree.Call), *body.nodes(tree.MethodReference)]
    for node in nodes:
        member = typing.invocations.member(node)
        if member is None or not member.changes_read_only or not member.receiver.ownership:
            continue
        method = member.symbol
        advice = "call it on a copy, or ask the object's owner to make the change"
        if method.file:
            advice = f"if `{method.name}` changes nothing, mark it `@Functional`; if not, {advice}"
        yield READONLY_CALL.at(
            body.file.report_span(node),
            f"`{method.label}` may change its receiver, which is read-only here",
            label="not functional",
            related=[
                because(Kind.READ_ONLY, member.receiver.ownership.cause),
                method.labelled("declared without `@Functional`"),
            ],
            help=advice,
        )
