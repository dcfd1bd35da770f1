"""The built-in rules, one folder a family. No family imports another."""

from upgradej_lint.checks import evolution, ownership, source, upgrade
from upgradej_lint.engine.registry import Registry


def built_in() -> Registry:
    return Registry([*evolution.CHECKS, *ownership.CHECKS, *source.CHECKS, *upgrade.CHECKS])
