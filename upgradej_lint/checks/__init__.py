"""The built-in rules, one folder a family. No family imports another."""

from upgradej_lint.checks import compat, evolution, ownership, source, upgrade
from upgradej_lint.engine.registry import Registry


def built_in() -> Registry:
    families = compat, evolution, ownership, source, upgrade
    return Registry([check for family in families for check in family.CHECKS])
