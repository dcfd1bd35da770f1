"""The version graph as a Mermaid flowchart. Each arrow leads to what is upgraded or extended."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.reports.terminal import harmless
from upgradej_lint.reports.versions.report import Relation, VersionsReport, edges_of, label

FORMAT_VERSION: Final = 1
# `$$` starts mathematics and `_` emphasis, so all but the plainest characters become entity codes.
_ACTIVE: Final = re.compile(r"[^A-Za-z0-9 .,\[\]]")
_ARROWS: Final = {
    Relation.REVISES: "-. revises .->",
    Relation.EVOLVES: "== evolves ==>",
    Relation.EXTENDS: "-- extends -->",
}


def render(report: VersionsReport) -> str:
    return "".join(f"{line}\n" for line in _lines(report))


def _lines(report: VersionsReport) -> Iterator[str]:
    edges = [edge for entry in report.entries for edge in edges_of(entry)]
    versions = dict.fromkeys([e.version for e in report.entries] + [e.end for e in edges])
    ids = {version: f"v{number}" for number, version in enumerate(versions)}
    dead = {each.version for each in report.deletable}
    yield "flowchart RL"
    yield f"  %% ujlint versions, format {FORMAT_VERSION}"
    for version, id_ in ids.items():
        text = _escaped(label(version) + (", collectable" if version in dead else ""))
        yield f'  {id_}["{text}"]' + (":::collectable" if version in dead else "")
    yield from (f"  {ids[e.start]} {_ARROWS[e.relation]} {ids[e.end]}" for e in edges)
    yield "  classDef collectable stroke-dasharray: 4 4"


def _escaped(text: str) -> str:
    return _ACTIVE.sub(lambda match: f"#{ord(match[0])};", harmless(text))
