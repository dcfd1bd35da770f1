"""Every check of the family. It is imported only when one of them has work to do."""

from upgradej_lint.checks.source.rules.annotation_misuse import annotation_misuse
from upgradej_lint.checks.source.rules.syntax_error import SYNTAX_ERROR
from upgradej_lint.checks.source.rules.unreadable_file import UNREADABLE_FILE
from upgradej_lint.checks.source.rules.unused_suppression import unused_suppression
from upgradej_lint.engine.hooks import reported_elsewhere

CHECKS = (
    annotation_misuse,
    unused_suppression,
    reported_elsewhere("reading", SYNTAX_ERROR, UNREADABLE_FILE),
)
