"""The built-in rules, one folder a family. No family imports another."""

from upgradej_lint.engine import source_rules
from upgradej_lint.engine.registry import Registry


def built_in() -> Registry:
    return Registry(
        [source_rules.SYNTAX_ERROR, source_rules.UNREADABLE_FILE, source_rules.UNUSED_SUPPRESSION]
    )
