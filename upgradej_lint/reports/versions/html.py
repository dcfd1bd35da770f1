"""The versions as a page to pass round. It has no script."""

from collections import Counter
from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.collection.model import Creation, Keep
from upgradej_lint.reports.html.elements import Content, badge, notes, place, table, tag, tiles
from upgradej_lint.reports.html.page import page
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.versions.layout import grids
from upgradej_lint.reports.versions.report import (
    VersionsReport,
    edges_of,
    label,
    place_of,
    reason,
    status_of,
)
from upgradej_lint.reports.versions.svg import drawing, legend
from upgradej_lint.tasks.versions.survey import VersionEntry

_MEANINGS: Final = {
    "live": "A root, or reached from one",
    "collectable": "Nothing in sight reaches it",
    "unknown": "Something might reach it",
    "unreachable": "Not reached, and has no source",
}


def render(report: VersionsReport) -> str:
    if not report.entries:
        return page(
            "Versions", "No class has a @version.", _notes(report), styles=("versions.css",)
        )
    lead = f"{counted(len(report.entries), 'version')}, {len(report.deletable):,} collectable."
    if report.survey.clients:
        lead += f" Clients: {', '.join(report.survey.clients)}."
    return page("Versions", lead, _sections(report), styles=("versions.css",))


def _sections(report: VersionsReport) -> Iterator[Content]:
    entries = report.entries
    statuses = {entry.version: status_of(entry) for entry in entries}
    anchors = {version: f"v{index}" for index, version in enumerate(statuses)}
    counts = Counter(statuses.values())
    yield tiles((status, counts[status], meaning) for status, meaning in _MEANINGS.items())
    yield _notes(report)
    yield tag("h2", "Graph"), legend()
    edges = [edge for entry in entries for edge in edges_of(entry)]
    yield (drawing(grid, statuses, anchors) for grid in grids(list(statuses), edges))
    yield tag("h2", "What keeps each version")
    rows = (_version(entry, anchors[entry.version]) for entry in entries)
    yield table(("Version", "Status", "Builds on", "Path from a root"), rows, "versions")
    if report.survey.creations:
        yield tag("h2", "Creations")
        headings = ("Site", "Mode", "Written", "Yields", "Form", "Client")
        yield table(headings, map(_creation, report.survey.creations), "creations")


def _notes(report: VersionsReport) -> Content:
    return notes([*report.unread(), *report.caveats()])


def _version(entry: VersionEntry, anchor: str) -> list[Content]:
    name = entry.version.name
    where = place_of(entry.place) if entry.place else f"in the {entry.origin}"
    relations = (
        tag("div", f"{e.relation} {e.end.number if e.end.name == name else label(e.end)}")
        for e in edges_of(entry)
    )
    steps = list(map(_step, entry.kept_by))
    return [
        [tag("code", label(entry.version), id=anchor), place(where)],
        badge(status_of(entry)),
        relations,
        tag("ol", (tag("li", step) for step in steps)) if steps[1:] else steps or "none",
    ]


def _step(keep: Keep) -> Content:
    return [reason(keep), " ", place(place_of(keep.place)) if keep.place else None]


def _creation(creation: Creation) -> list[Content]:
    return [
        place(f"{place_of(creation.place)}:{creation.column}"),
        creation.mode,
        tag("code", label(creation.written) if creation.written else creation.name),
        tag("code", label(creation.yields)) if creation.yields else "an unknown version",
        creation.form,
        creation.client or "this project",
    ]
