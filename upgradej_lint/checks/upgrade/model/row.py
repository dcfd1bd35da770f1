"""A row of the version table, as plain data."""

from dataclasses import dataclass

from upgradej_lint.checks.upgrade.model.versions import (
    Number,
    Upgrade,
    Version,
    VersionType,
)
from upgradej_lint.semantics.model.signatures import ClassSignature


@dataclass(frozen=True, slots=True)
class Row:
    """All that later versions and uses are checked against, so it can outlive its source.

    `parents` are the nearest other versioned classes that it extends or implements.
    A version that `replaces` another has no `upgrades`: it starts a line of its own.
    """

    version: Version
    upgrades: tuple[Upgrade, ...]
    is_final: bool
    parents: tuple[VersionType, ...]
    signature: ClassSignature
    replaces: Number | None = None
