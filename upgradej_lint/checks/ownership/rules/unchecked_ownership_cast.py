from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.messages.wording import because, quoted
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.engine.findings import Finding, Level, Rule

UNCHECKED_OWNERSHIP_CAST = Rule(
    "unchecked-ownership-cast",
    "ownership",
    Level.NOTE,
    "Downcast from read-only, which nothing checks",
)


@on_typing(UNCHECKED_OWNERSHIP_CAST)
def unchecked_ownership_cast(typing: Typing) -> Iterator[Finding]:
    """The paper tests the owner at run time; the JVM does not record one."""
    body = typing.body
    for node, cast in typing.casts.items():
        conflict = cast.conflict
        if Kind.READ_ONLY in conflict.found | conflict.wanted and not conflict.lost_at:
            yield UNCHECKED_OWNERSHIP_CAST.at(
                body.file.report_span(node),
                f"nothing checks who owns {quoted(body, cast.flow.value.node)} in this cast",
                label="trusted",
                related=[because(conflict.found, conflict.found_at)],
                help="test the owner first, for example through a field that refers back to it, "
                "and then suppress this note",
            )
