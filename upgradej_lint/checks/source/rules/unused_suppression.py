from collections.abc import Iterator

from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_unused_suppression
from upgradej_lint.engine.suppressions import UnusedSuppression

UNUSED_SUPPRESSION = Rule(
    "unused-suppression", "source", Level.WARNING, "A suppression silences nothing"
)


@on_unused_suppression(UNUSED_SUPPRESSION)
def unused_suppression(unused: UnusedSuppression) -> Iterator[Finding]:
    place, name = unused.written_at, unused.name
    if not name:
        advice = "name the rule, as in `ujlint: ignore[deprecated-use]`"
        yield UNUSED_SUPPRESSION.at(place, "this suppression names no rule", help=advice)
    elif unused.misspelling:
        yield UNUSED_SUPPRESSION.at(place, unused.misspelling)
    elif not unused.may_be_needed:
        message = f"there is no `{name}` finding here to suppress"
        yield UNUSED_SUPPRESSION.at(place, message, help="remove the suppression")
