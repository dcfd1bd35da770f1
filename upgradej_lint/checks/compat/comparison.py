"""Compares one top-level class of two sides, with the classes nested in it."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.changes import BOTH, Change
from upgradej_lint.checks.compat.options import CompatOptions
from upgradej_lint.checks.compat.rules import TYPE_REMOVED as RULE
from upgradej_lint.checks.compat.sides import Side


def compare(old: Side, new: Side, name: str, options: CompatOptions) -> Iterator[Change]:
    """What old clients of the top-level class `name` can notice."""
    was = old.find(name)
    if was and not new.find(name) and not options.excludes(was):
        yield Change(RULE, RULE.level, f"`{name}` was removed", "", BOTH, was, None, was, None)


def additions(old: Side, new: Side, name: str, options: CompatOptions | None = None) -> bool:
    """Whether the top-level class `name` offers anything that it did not."""
    return new.declares(name) and not old.declares(name)
