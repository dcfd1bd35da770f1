"""The `source` family: faults in a file as such, whatever else is checked."""

from upgradej_lint.engine.findings import Level, Rule

SYNTAX_ERROR = Rule("syntax-error", "source", Level.ERROR, "A file is not valid Java")
UNREADABLE_FILE = Rule("unreadable-file", "source", Level.ERROR, "A file cannot be read as text")
UNUSED_SUPPRESSION = Rule(
    "unused-suppression", "source", Level.WARNING, "A suppression silences nothing"
)

ENGINE_RULES = (SYNTAX_ERROR, UNREADABLE_FILE, UNUSED_SUPPRESSION)
