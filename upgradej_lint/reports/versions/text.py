"""The versions for a terminal."""

from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.checks.upgrade.collection.model import Cause, Creation, Dispatch
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.terminal import harmless, painted, width
from upgradej_lint.reports.versions.report import VersionsReport, label, place_of, reason, status_of
from upgradej_lint.tasks.versions.survey import Explanation, VersionEntry

_STYLES: Final = {"collectable": "bold green", "unknown": "bold yellow"}


def render(report: VersionsReport) -> str:
    explained = report.survey.explanation
    lines = _explanation(explained) if explained else _survey(report)
    return "".join(f"{line}\n" for line in lines)


def _survey(report: VersionsReport) -> Iterator[str]:
    survey = report.survey
    if not survey.classes:
        yield "No class has a @version."
        return
    for name, entries in survey.classes.items():
        yield painted(harmless(name), "bold", colour=report.colour)
        for entry, line in zip(entries, _aligned(list(map(_row, entries))), strict=True):
            style = _STYLES.get(status_of(entry))
            yield painted(line, style, colour=report.colour) if style else line
            for keep in entry.kept_by if _root_of(entry) is None else ():
                at = f" ({place_of(keep.place)})" if keep.place else ""
                yield harmless(f"      {reason(keep)}{at}")
        yield ""
    if survey.creations:
        yield painted("Creations", "bold", colour=report.colour)
        yield from _aligned(list(map(_creation, survey.creations)))
        yield ""
    yield f"{counted(len(report.entries), 'version')}, {len(report.deletable):,} collectable."
    yield from report.caveats()


def _root_of(entry: VersionEntry) -> Cause | None:
    causes = [keep.cause for keep in entry.kept_by]
    return causes[0] if causes in ([Cause.NEWEST], [Cause.LATEST]) else None


def _row(entry: VersionEntry) -> list[str]:
    relations = [
        f"{verb} {target}"
        for verb, target in (
            ("revises", entry.revises),
            ("evolves", entry.evolves),
            ("replaces", entry.replaces),
        )
        if target
    ]
    relations += [f"extends {label(each)}" for each in entry.extends]
    return [
        str(entry.version.number),
        _root_of(entry) or status_of(entry),
        ", ".join(relations),
        place_of(entry.place) if entry.place else f"in the {entry.origin}",
    ]


def _creation(creation: Creation) -> list[str]:
    return [
        f"{place_of(creation.place)}:{creation.column}",
        f"{creation.mode} {label(creation.written) if creation.written else creation.name}",
        f"yields {creation.yields.number if creation.yields else 'an unknown version'}",
        "" if creation.form == "new" else f"({creation.form})",
    ]


def _explanation(explained: Explanation) -> Iterator[str]:
    for method in dict.fromkeys(each.method for each in explained.dispatches):
        yield harmless(f"{explained.name}#{method}")
        yield from _aligned([_dispatch(d) for d in explained.dispatches if d.method == method])


def _dispatch(dispatch: Dispatch) -> list[str]:
    body = dispatch.body
    owner = label(body.version) if body.version else body.owner
    return [
        f"{dispatch.mode} {dispatch.written.number}" if dispatch.written else dispatch.mode,
        f"yields {dispatch.yields.number}" if dispatch.yields else "",
        f"abstract in {owner}" if body.is_abstract else f"runs {owner}",
        place_of(body.place) if body.place else "",
    ]


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    cells = [[harmless(cell) for cell in row] for row in rows]
    widths = [max(map(width, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (c + " " * (w - width(c)) for c, w in zip(row, widths, strict=True) if w)
        yield "  " + "  ".join(padded).rstrip()
