from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax.span import Span

UNREADABLE_FILE = Rule("unreadable-file", "source", Level.ERROR, "A file cannot be read as text")


def unreadable_file(path: str, message: str) -> Finding:
    """With no text to point into, it sits at the start of the file."""
    return UNREADABLE_FILE.at(Span(path, 1, 1, 1, 1), message)
