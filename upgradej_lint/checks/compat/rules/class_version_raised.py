from upgradej_lint.checks.compat.api.changes import BOTH
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax.span import Span

CLASS_VERSION_RAISED = Rule(
    "class-version-raised", "compat", Level.WARNING, "The library needs a newer Java than it did"
)


def class_version_raised(span: Span, name: str, was: int, now: int) -> Finding:
    """JVMS 4.1: an older JVM refuses the class, and so does its javac. A newer one takes it."""
    rule = CLASS_VERSION_RAISED
    message = f"classes that ran on Java {was} now need Java {now}, such as `{name}`"
    help = f"compile with `--release {was}`, or give the new minimum in the release notes"
    return Finding(rule.id, rule.level, span, message, help=help, breaks=BOTH)
