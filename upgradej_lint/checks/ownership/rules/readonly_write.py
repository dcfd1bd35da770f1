from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.messages.wording import because, quoted
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.refusals import refused_writes
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.engine.findings import Finding, Level, Rule

READONLY_WRITE = Rule(
    "readonly-write", "ownership", Level.ERROR, "Write through a read-only reference"
)


@on_typing(READONLY_WRITE)
def readonly_write(typing: Typing) -> Iterator[Finding]:
    """A read-only reference cannot be the target of a field update; elements are like fields."""
    body = typing.body
    for variable, holder, ownership in refused_writes(typing):
        if not ownership.lost_at:  # `rep-access` has those.
            yield READONLY_WRITE.at(
                body.file.report_span(variable),
                f"{quoted(body, variable)} cannot be changed: {quoted(body, holder)} is read-only",
                label="written here",
                related=[because(Kind.READ_ONLY, ownership.cause)],
                help="change a copy, or ask the object's owner to make the change",
            )
