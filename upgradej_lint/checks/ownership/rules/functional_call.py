from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.messages.cures import call_cure
from upgradej_lint.checks.ownership.messages.wording import with_description
from upgradej_lint.checks.ownership.purity.side_effects import breaches
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.engine.findings import Finding, Level, Rule

FUNCTIONAL_CALL = Rule(
    "functional-call",
    "ownership",
    Level.ERROR,
    "Call that may change an older object in a functional method",
)


@on_typing(FUNCTIONAL_CALL)
def functional_call(typing: Typing) -> Iterator[Finding]:
    """A functional method may call others like it, and whatever changes only new objects."""
    for breach in typing.derived(breaches):
        for change in breach.changes if breach.is_marked else ():
            if (callee := change.callee) is None:
                continue
            advice = call_cure(callee, "work on a copy, or drop `@Functional`")
            yield FUNCTIONAL_CALL.at(
                typing.body.file.report_span(change.node),
                f"`{breach.promise.name}` is functional, but calls `{callee.label}`",
                label="may change an object older than the call",
                related=[
                    breach.promise.labelled("declared `@Functional` here"),
                    callee.labelled("declared without `@Functional`"),
                    None if callee.is_constructor else typing.purity(callee).evidence,
                ],
                help=with_description(advice, callee),
            )
