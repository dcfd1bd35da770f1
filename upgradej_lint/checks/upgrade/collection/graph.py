"""The revises and evolves relations, followed forwards."""

from upgradej_lint.checks.upgrade.collection.model import Cause, Keep, Mode
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version, VersionType
from upgradej_lint.checks.upgrade.table.defaults import with_default
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.program.program import Program


class VersionGraph:
    """Get it with `program.derived(VersionGraph)`. Each edge leads to a higher number."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.table = table = program.derived(VersionTable)
        self.versions = {
            name: [Version(name, number) for number in table.numbers(name)]
            for name in sorted(table.names())
        }
        self._upgrades: dict[tuple[Version, UpgradeKind], Version] = {}
        self._ill_formed: set[str] = set()
        for versions in self.versions.values():
            for version in versions:
                self._add(version)

    def _add(self, version: Version) -> None:
        row = self.table.row(version)
        if row is None:
            self._ill_formed.add(version.name)
        for upgrade in row.upgrades if row else ():
            if upgrade.target is None or upgrade.target >= version.number:
                self._ill_formed.add(version.name)
                continue
            target = Version(version.name, upgrade.target)
            if self._upgrades.setdefault((target, upgrade.kind), version) != version:
                self._ill_formed.add(version.name)

    def __contains__(self, version: Version) -> bool:
        return version in self.versions.get(version.name, ())

    def is_ill_formed(self, name: str) -> bool:
        return name in self._ill_formed

    def newest_revision(self, version: Version) -> Version:
        while revision := self._upgrades.get((version, UpgradeKind.REVISES)):
            version = revision
        return version

    def latest(self, version: Version) -> Version:
        """Figure 1: an evolution is followed in preference to a revision."""
        while upgrade := (
            self._upgrades.get((version, UpgradeKind.EVOLVES))
            or self._upgrades.get((version, UpgradeKind.REVISES))
        ):
            version = upgrade
        return version

    def yielded(self, version: Version, mode: Mode) -> Version:
        """R-New2 to R-New4: the version whose code the new object runs today."""
        if mode is Mode.EXACT:
            return version
        return self.latest(version) if mode is Mode.LATEST else self.newest_revision(version)

    def start(self, type_: VersionType) -> Version | None:
        """The earliest version that a type names or, if it names none, the one that it sees."""
        type_ = with_default(self.program, type_)
        if type_.is_gradual:
            row = self.table.newest(type_.name)
            return row.version if row else None
        version = Version(type_.name, min(type_.numbers))
        return version if version in self else None

    def roots(self, name: str) -> list[Keep]:
        """The versions of a class that stay whatever the code says."""
        versions = self.versions[name]
        upgrades = {new for (old, _), new in self._upgrades.items() if old in versions}
        firsts = [each for each in versions if each not in upgrades]
        replaced = {row.replaces for each in versions if (row := self.table.row(each))}
        ends = [end for end in map(self.latest, firsts) if end.number not in replaced]
        return [
            Keep(None, versions[-1], Cause.NEWEST),
            *(Keep(None, each, Cause.LATEST) for each in ends if each not in firsts),
            *(Keep(None, each, Cause.ILL_FORMED) for each in versions if name in self._ill_formed),
        ]
