"""The keys of `ujlint.toml`.

A family's table is one more `Struct`, as a field of `Config`.
"""

from typing import Final

from msgspec import Struct, field, structs

from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.evolution.options import MigrateOptions, WaitSetOptions
from upgradej_lint.checks.ownership.libraries.options import OwnershipOptions
from upgradej_lint.checks.upgrade.model.options import UpgradeOptions
from upgradej_lint.engine.findings import Level
from upgradej_lint.readers.front_end import DEFAULT_PARSER

CONFIG_NAME: Final = "ujlint.toml"


CONFIG_VERSION: Final = 1


class Config(Struct, frozen=True):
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
    levels: dict[str, str] = {}
    per_path_ignores: dict[str, tuple[str, ...]] = {}
    aliases: dict[str, str] = {}
    migrate: MigrateOptions = field(default_factory=MigrateOptions)
    waitset: WaitSetOptions = field(default_factory=WaitSetOptions)
    compat: CompatOptions = field(default_factory=CompatOptions)
    ownership: OwnershipOptions = field(default_factory=OwnershipOptions)
    upgrade: UpgradeOptions = field(default_factory=UpgradeOptions)

    def family_tables(self) -> tuple[object, ...]:
        return tuple(each for each in structs.astuple(self) if isinstance(each, Struct))
