from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax.span import Span

REMOVED_TOO_SOON = Rule(
    "removed-too-soon", "compat", Level.ERROR, "What is removed was not deprecated for long enough"
)


def removed_too_soon(place: Span, symbol: str, releases: int, evidence: str) -> Finding:
    """`evidence` completes "... but": `1.2 had not deprecated it`."""
    wanted = "a release" if releases == 1 else f"{releases} releases"
    message = f"`{symbol}` must be deprecated for {wanted} before it goes, but {evidence}"
    return REMOVED_TOO_SOON.at(place, message, help="put it back, deprecated, and remove it later")
