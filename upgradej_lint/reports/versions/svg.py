"""Draws a grid of versions. Arrows keep to the gaps between boxes, so none runs behind one."""

from collections.abc import Iterator, Mapping
from typing import Final

from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.reports.html.elements import Markup, tag
from upgradej_lint.reports.versions.layout import Cell, Grid
from upgradej_lint.reports.versions.report import Relation, label

_WIDTH: Final = 92
_HEIGHT: Final = 44
_COLUMN_GAP: Final = 60
_ROW_GAP: Final = 32
_ROW: Final = _HEIGHT + _ROW_GAP
_MARGIN: Final = 16
_NAMES_WIDTH: Final = 184
_HEAD: Final = 9
# Each relation meets a box at its own height, since two can join the same pair.
_PORTS: Final = {Relation.REVISES: -12, Relation.EVOLVES: 0, Relation.EXTENDS: 12}
_MEANINGS: Final = {
    Relation.REVISES: "new code, same signatures",
    Relation.EVOLVES: "may add members",
    Relation.EXTENDS: "inherits from",
}


def legend() -> Markup:
    def item(relation: Relation) -> Markup:
        sample = tag("svg", _arrow(relation, "M44 7H10", 1, 7), width=44, height=14)
        return tag("li", sample, relation, tag("span", f": {_MEANINGS[relation]}", class_="quiet"))

    return tag("ul", map(item, Relation), class_="legend")


def drawing(grid: Grid, statuses: Mapping[Version, str], anchors: Mapping[Version, str]) -> Markup:
    """A version with no status is one that the report only refers to."""
    width = max(_corner(cell)[0] for cell in grid.cells.values()) + _WIDTH + _COLUMN_GAP // 2
    height = (max(cell.row for cell in grid.cells.values()) + 1) * _ROW
    nodes = (
        _node(version, cell, statuses.get(version, "elsewhere"), anchors.get(version))
        for version, cell in grid.cells.items()
    )
    name = f"The versions of {', '.join(grid.bands)}"
    picture = tag(
        "svg", _names(grid), _edges(grid), nodes, width=width, height=height, aria_label=name
    )
    return tag("div", picture, class_="graph scroll")


def _corner(cell: Cell) -> tuple[int, int]:
    return _NAMES_WIDTH + cell.column * (_WIDTH + _COLUMN_GAP), cell.row * _ROW + _ROW_GAP // 2


def _names(grid: Grid) -> Iterator[Markup]:
    for name, row in grid.bands.items():
        package, _, simple = name.rpartition(".")
        y = row * _ROW + _ROW // 2
        yield tag(
            "g",
            tag("title", name),
            tag("text", _clipped(simple, 20), x=_MARGIN, y=y - 2, class_="name"),
            tag("text", _clipped(package, 22), x=_MARGIN, y=y + 14, opacity=0.7),
        )


def _clipped(text: str, length: int) -> str:
    return text if len(text) <= length else f"…{text[1 - length :]}"


def _node(version: Version, cell: Cell, status: str, anchor: str | None) -> Markup:
    x, y = _corner(cell)
    middle = x + _WIDTH // 2
    node = tag(
        "g",
        tag("title", f"{label(version)}: {status}"),
        tag("rect", x=x, y=y, width=_WIDTH, height=_HEIGHT, rx=8),
        tag("text", _clipped(version.number.text, 11), x=middle, y=y + 19, class_="number"),
        tag("text", status, x=middle, y=y + 35, class_="status"),
        class_=f"node {status}",
    )
    return tag("a", node, href=f"#{anchor}") if anchor else node


def _edges(grid: Grid) -> Iterator[Markup]:
    for edge in grid.edges:
        start, end = grid.cells[edge.start], grid.cells[edge.end]
        port = _HEIGHT // 2 + _PORTS[edge.relation]
        (x, top), (left, end_top) = _corner(start), _corner(end)
        y, tip_x, tip_y = top + port, left + _WIDTH + 1, end_top + port
        path = f"M{x} {y}"
        if start.column != end.column + 1:
            side = -1 if end.row < start.row else 1
            lane = y - port + _HEIGHT // 2 + side * _ROW // 2 + _PORTS[edge.relation] // 2
            path += _curve(x, y, x - _COLUMN_GAP * 2 // 3, lane)
            x, y = left + _WIDTH + _COLUMN_GAP, lane
            path += f"H{x}"
        path += _curve(x, y, tip_x + _HEAD, tip_y)
        title = f"{label(edge.start)} {edge.relation} {label(edge.end)}"
        yield _arrow(edge.relation, path, tip_x, tip_y, title)


def _curve(x: int, y: int, to_x: int, to_y: int) -> str:
    middle = (x + to_x) // 2
    return f"C{middle} {y} {middle} {to_y} {to_x} {to_y}"


def _arrow(relation: Relation, path: str, x: int, y: int, title: str | None = None) -> Markup:
    head = tag("polygon", points=f"{x},{y} {x + _HEAD},{y - 4} {x + _HEAD},{y + 4}")
    name = tag("title", title or relation)
    return tag("g", name, tag("path", d=path), head, class_=f"edge {relation}")
