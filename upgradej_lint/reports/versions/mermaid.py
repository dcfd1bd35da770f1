"""The version graph as a Mermaid flowchart. Each arrow leads to what is upgraded or extended."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.versions import Version
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.reports.versions.report import VersionsReport, label

FORMAT_VERSION: Final = 1
# `$$` starts mathematics and `_` emphasis, so all but the plainest characters become entity codes.
_ACTIVE: Final = re.compile(r"[^A-Za-z0-9 .,\[\]]")


def render(report: VersionsReport) -> str:
    return "".join(f"{line}\n" for line in _lines(report))


def _lines(report: VersionsReport) -> Iterator[str]:
    edges = list(_edges(report))
    versions = dict.fromkeys([e.version for e in report.entries] + [to for _, _, to in edges])
    ids = {version: f"v{number}" for number, version in enumerate(versions)}
    dead = {each.version for each in report.deletable}
    yield "flowchart RL"
    yield f"  %% ujlint versions, format {FORMAT_VERSION}"
    for version, id_ in ids.items():
        text = _escaped(label(version) + (", collectable" if version in dead else ""))
        yield f'  {id_}["{text}"]' + (":::collectable" if version in dead else "")
    yield from (f"  {ids[start]} {arrow} {ids[end]}" for start, arrow, end in edges)
    yield "  classDef collectable stroke-dasharray: 4 4"


def _edges(report: VersionsReport) -> Iterator[tuple[Version, str, Version]]:
    for entry in report.entries:
        version = entry.version
        if entry.revises:
            yield version, "-. revises .->", Version(version.name, entry.revises)
        if entry.evolves:
            yield version, "== evolves ==>", Version(version.name, entry.evolves)
        yield from ((version, "-- extends -->", parent) for parent in entry.extends)


def _escaped(text: str) -> str:
    return _ACTIVE.sub(lambda match: f"#{ord(match[0])};", harmless(text))
