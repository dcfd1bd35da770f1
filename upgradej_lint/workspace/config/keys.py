"""The keys of `ujlint.toml`.

A family's table is one more dataclass, as a field of `Config`.
"""

from dataclasses import dataclass, field, fields, is_dataclass
from typing import Final

from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.evolution.options import MigrateOptions, WaitSetOptions
from upgradej_lint.checks.ownership.libraries.options import OwnershipOptions
from upgradej_lint.checks.upgrade.model.options import UpgradeOptions
from upgradej_lint.engine.findings import Level
from upgradej_lint.readers.front_end import DEFAULT_PARSER

CONFIG_NAME: Final = "ujlint.toml"


CONFIG_VERSION: Final = 1


@dataclass(frozen=True, slots=True)
class Config:
    """Each field is a key, in kebab-case. Paths and patterns are relative to the file's folder."""

    version: int = CONFIG_VERSION
    select: tuple[str, ...] | None = None
    ignore: tuple[str, ...] = ()
    fail_on: Level = Level.ERROR
    exclude: tuple[str, ...] = ()
    classpath: tuple[str, ...] = ()
    build_dependencies: bool = False
    release: int | None = None
    encoding: str | None = None
    parser: str = DEFAULT_PARSER
    baseline: str | None = None
    levels: dict[str, str] = field(default_factory=dict)
    per_path_ignores: dict[str, tuple[str, ...]] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    migrate: MigrateOptions = field(default_factory=MigrateOptions)
    waitset: WaitSetOptions = field(default_factory=WaitSetOptions)
    compat: CompatOptions = field(default_factory=CompatOptions)
    ownership: OwnershipOptions = field(default_factory=OwnershipOptions)
    upgrade: UpgradeOptions = field(default_factory=UpgradeOptions)

    def family_tables(self) -> tuple[object, ...]:
        return tuple(filter(is_dataclass, (getattr(self, each.name) for each in fields(self))))
