"""What every format of the versions is rendered from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from importlib import import_module
from typing import Final

from upgradej_lint.checks.upgrade.collection.model import Cause, Keep, Place
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.tasks.versions.survey import VersionEntry, VersionSurvey
from upgradej_lint.workspace.disk.paths import shown_path

FORMATS: Final = ("text", "json", "mermaid", "html")
_REASONS: Final = {
    Cause.NEWEST: "{version} is the newest version",
    Cause.LATEST: "{version} is the latest version",
    Cause.CREATES: "{holder} creates {version}",
    Cause.DISPATCHES: "{holder} can dispatch to {version}",
    Cause.INHERITS: "{holder} inherits from {version}",
    Cause.NAMES: "{holder} names {version}",
    Cause.IMPORTS: "{holder} imports {version}",
    Cause.PERMITS: "{holder} permits {version}",
    Cause.NESTED: "{holder} is declared inside {version}",
    Cause.CONTAINS: "{holder} contains {version}",
    Cause.PROVIDES: "a service file names {version}",
    Cause.REFLECTS: "{holder} has a string that names {version}",
    Cause.UNRESOLVED: "{holder} has a name or a version that may mean {version}",
    Cause.UNREAD: "a file that could not be read may need {version}",
    Cause.ILL_FORMED: "{version} may be needed: its class's upgrades have an error",
}


class Relation(StrEnum):
    REVISES = "revises"
    EVOLVES = "evolves"
    EXTENDS = "extends"


@dataclass(frozen=True, slots=True)
class Edge:
    start: Version
    relation: Relation
    end: Version


@dataclass(frozen=True, slots=True)
class VersionsReport:
    survey: VersionSurvey
    colour: bool = False

    def render(self, format_name: str) -> str:
        module = import_module(f"{__package__}.{format_name}")
        render: Callable[[VersionsReport], str] = module.render
        return render(self)

    @property
    def entries(self) -> list[VersionEntry]:
        return [entry for entries in self.survey.classes.values() for entry in entries]

    @property
    def deletable(self) -> list[VersionEntry]:
        """The collectable versions that still have a source."""
        return [each for each in self.entries if each.is_collectable and each.place]

    def unread(self) -> Iterator[str]:
        for fault in self.survey.faults:
            place = place_of(Place(fault.span.path, fault.span.line))
            yield f"{place} is unread, and keeps each version it may name: {fault.message}"

    def caveats(self) -> Iterator[str]:
        if not self.deletable:
            return
        if not all(each.is_locked for each in self.deletable):
            yield "Run `ujlint release` before deleting, so that the lock keeps each version's row."
        if not self.survey.clients:
            yield "No clients were given: code elsewhere may need more. Add it with --client."
        yield "Reflection is out of sight, except where a string is a class's whole name."


def label(version: Version) -> str:
    return f"{version.name}[{version.number}]"


def edges_of(entry: VersionEntry) -> Iterator[Edge]:
    version = entry.version
    if entry.revises:
        yield Edge(version, Relation.REVISES, Version(version.name, entry.revises))
    if entry.evolves:
        yield Edge(version, Relation.EVOLVES, Version(version.name, entry.evolves))
    yield from (Edge(version, Relation.EXTENDS, parent) for parent in entry.extends)


def status_of(entry: VersionEntry) -> str:
    if entry.is_collectable:
        return "collectable" if entry.place else "unreachable"
    return "live" if all(keep.is_certain for keep in entry.kept_by) else "unknown"


def reason(keep: Keep) -> str:
    root = f"the client {keep.client}" if keep.client else "unversioned code"
    holder = label(keep.holder) if keep.holder else root
    return _REASONS[keep.cause].format(holder=holder, version=label(keep.version))


def place_of(place: Place) -> str:
    return shown_path(place.path) + (f":{place.line}" if place.line else "")
