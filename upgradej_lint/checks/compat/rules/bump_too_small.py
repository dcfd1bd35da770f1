from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax.span import Span

BUMP_TOO_SMALL = Rule(
    "bump-too-small",
    "compat",
    Level.ERROR,
    "The new version number promises more than the API keeps",
)


def bump_too_small(place: Span, old: str, new: str, bump: str, least: str) -> Finding:
    """Semantic Versioning 2.0.0, items 6 to 8."""
    message = f"the changes since {old} need a {bump} bump, but the version is {new}"
    return BUMP_TOO_SMALL.at(
        place, message, help=f"raise the version to {least}, or undo the changes"
    )
