from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.messages.wording import quoted
from upgradej_lint.checks.ownership.purity.side_effects import breaches
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.engine.findings import Finding, Level, Rule

FUNCTIONAL_WRITE = Rule(
    "functional-write", "ownership", Level.ERROR, "Write to an older object in a functional method"
)


@on_typing(FUNCTIONAL_WRITE)
def functional_write(typing: Typing) -> Iterator[Finding]:
    """The paper forbids every field update; as its footnote suggests, new objects are exempt."""
    body = typing.body
    for breach in typing.derived(breaches):
        for change in breach.changes if breach.is_marked else ():
            if change.callee is None:
                yield FUNCTIONAL_WRITE.at(
                    body.file.report_span(change.node),
                    f"`{breach.promise.name}` is functional, but sets {quoted(body, change.node)}",
                    label="older than the call",
                    related=[breach.promise.labelled("declared `@Functional` here")],
                    help="work on a local variable or a copy, or drop `@Functional`",
                )
