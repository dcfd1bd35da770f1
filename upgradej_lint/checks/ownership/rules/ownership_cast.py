from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.messages.wording import ADJECTIVES, because, quoted
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.engine.findings import Finding, Level, Rule

OWNERSHIP_CAST = Rule("ownership-cast", "ownership", Level.ERROR, "Cast between rep and peer")


@on_typing(OWNERSHIP_CAST)
def ownership_cast(typing: Typing) -> Iterator[Finding]:
    """An object keeps its owner for life, so the paper's run-time check would always fail."""
    body = typing.body
    for node, cast in typing.casts.items():
        conflict = cast.conflict
        if Kind.READ_ONLY in conflict.found | conflict.wanted:
            continue
        value = quoted(body, cast.flow.value.node)
        subject = f"the contents of {value}" if conflict.is_nested else value
        yield OWNERSHIP_CAST.at(
            body.file.report_span(node),
            f"a cast cannot turn {subject} from {ADJECTIVES[conflict.found]} "
            f"to {ADJECTIVES[conflict.wanted]}",
            label="an object never changes its owner",
            related=[because(conflict.found, conflict.found_at)],
            help="use a copy, or a `@ReadOnly` reference",
        )
