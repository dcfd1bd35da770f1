from collections.abc import Sequence
from typing import Final, NamedTuple

from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax.span import Related

NEAR_MISS = Rule(
    "near-miss", "ownership", Level.WARNING, "Private state that escapes at one or two places"
)

CREATED: Final = "created here"
CHANGED: Final = "changed here"
_MOST_ESCAPES: Final = 2


class Escape(NamedTuple):
    """What a field's `@Rep` would give. With a `path`, other code surely gets the object."""

    finding: Finding
    path: tuple[Related, ...] | None = None


def near_miss(field: str, history: Sequence[Related], escapes: Sequence[Escape]) -> Finding | None:
    """`ujlint infer` asks this of each field that cannot be `@Rep`."""
    first = {each.label: each for each in reversed(history)}
    sure = next((each for each in escapes if each.path is not None), None)
    if sure is None or len(escapes) > _MOST_ESCAPES or first.keys() != {CREATED, CHANGED}:
        return None
    others = [each for each in escapes if each is not sure]
    places = [first[CREATED], first[CHANGED], *(sure.path or ())]
    for each in others:
        places += [*(each.path or ()), each.finding.span.labelled("and here")]
    cures = (f"; on line {each.finding.span.line}, {each.finding.help}" for each in others)
    return NEAR_MISS.at(
        sure.finding.span,
        f"code outside its class can change `{field}`",
        label=sure.finding.label,
        related=dict.fromkeys(places),
        help=sure.finding.help + "".join(cures),
    )
