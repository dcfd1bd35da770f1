"""Puts versions on a grid: a band of rows for each class, and each right of what it builds on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.reports.versions.report import Edge


@dataclass(frozen=True, slots=True)
class Cell:
    column: int
    row: int


@dataclass(frozen=True, slots=True)
class Grid:
    """`bands` gives the first row of each class."""

    cells: dict[Version, Cell]
    bands: dict[str, int]
    edges: Sequence[Edge]


def grids(versions: Sequence[Version], edges: Sequence[Edge]) -> Iterator[Grid]:
    """One for each group of classes that edges join."""
    everything = dict.fromkeys([*versions, *(edge.end for edge in edges)])
    groups = {version.name: [version.name] for version in everything}
    for edge in edges:
        small, large = sorted((groups[edge.start.name], groups[edge.end.name]), key=len)
        if small is not large:
            large += small
            groups.update(dict.fromkeys(small, large))
    parts: dict[str, tuple[list[Version], list[Edge]]] = {}
    for version in everything:
        parts.setdefault(groups[version.name][0], ([], []))[0].append(version)
    for edge in edges:
        parts[groups[edge.start.name][0]][1].append(edge)
    return (_grid(*part) for part in parts.values())


def _grid(versions: Sequence[Version], edges: Sequence[Edge]) -> Grid:
    columns = _columns(versions, edges)
    upgraded = {edge.start: edge.end for edge in edges if edge.start.name == edge.end.name}
    classes: dict[str, list[Version]] = {}
    for version in sorted(versions, key=lambda each: (columns[each], each.name, each.number)):
        classes.setdefault(version.name, []).append(version)
    cells: dict[Version, Cell] = {}
    bands: dict[str, int] = {}
    top = 0
    for name, members in classes.items():
        bands[name] = top
        taken: set[Cell] = set()
        for version in members:
            before = cells.get(upgraded.get(version, version))
            cell = Cell(columns[version], before.row if before else top)
            while cell in taken:
                cell = Cell(cell.column, cell.row + 1)
            taken.add(cell)
            cells[version] = cell
        top = max(cell.row for cell in taken) + 1
    return Grid(cells, bands, edges)


def _columns(versions: Sequence[Version], edges: Sequence[Edge]) -> dict[Version, int]:
    bases: dict[Version, dict[Version, None]] = {version: {} for version in versions}
    for edge in edges:
        bases[edge.start][edge.end] = None
    while True:
        try:
            order = list(TopologicalSorter(bases).static_order())
            break
        except CycleError as error:
            # Ill-formed upgrades can go round in a circle. One of them then points backwards.
            base, version = error.args[1][-2:]
            del bases[version][base]
    columns: dict[Version, int] = {}
    for version in order:
        columns[version] = max((columns[base] + 1 for base in bases[version]), default=0)
    return columns
