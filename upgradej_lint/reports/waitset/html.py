"""The wait set as a page to pass round. All of it is in the markup; the script only filters."""

from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Final

from upgradej_lint.checks.evolution.waitset.model import Hold, State, Status, Verdict
from upgradej_lint.reports.html.elements import (
    Content,
    Markup,
    badge,
    notes,
    phrase,
    place,
    qualified,
    table,
    tag,
    tiles,
)
from upgradej_lint.reports.html.filters import choice, filtered
from upgradej_lint.reports.html.page import page
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.waitset.report import (
    CLEARABLE,
    THIS_PROJECT,
    ClientTotal,
    WaitSetReport,
    kept_by,
    place_of,
    transition,
)

_MEANINGS: Final = {
    Status.READY: "Nothing in sight holds it up",
    Status.WAITING: "Some code must change first",
    Status.UNKNOWN: "Something might hold it up",
}
# A report of no more entries than this starts with their blockers on show.
_UNFOLDED: Final = 12
_STYLES: Final = ("filters.css", "waitset.css")


def render(report: WaitSetReport) -> str:
    if not report.verdicts:
        return page("Wait set", "Nothing is deprecated or forthcoming.", styles=_STYLES)
    by_status, totals = report.by_status(), report.by_client()
    clients = {total.name: index for index, total in enumerate(totals)}
    is_short = len(report.verdicts) <= _UNFOLDED
    ordered = (verdict for verdicts in by_status.values() for verdict in verdicts)
    entries = (_entry(each, clients, report.clearable, is_short) for each in ordered)
    return page(
        "Wait set",
        f"{counted(len(report.verdicts), 'deprecated or forthcoming declaration')}.",
        tiles((status, len(each), _MEANINGS[status]) for status, each in by_status.items()),
        notes([*report.unread, *report.forecast(), *report.caveats()]),
        tag("h2", "By client"),
        _summary(totals, len(report.verdicts)),
        tag("h2", "Declarations"),
        filtered(
            entries,
            "Filter by name, path or reason",
            "declaration",
            choice("status", ((each, each) for each in Status)),
            choice("state", ((each, each) for each in State)),
            choice("client", ((index, name or THIS_PROJECT) for name, index in clients.items())),
        ),
        styles=_STYLES,
        script="filters.js",
    )


def _summary(totals: Sequence[ClientTotal], whole: int) -> Markup:
    def row(total: ClientTotal) -> list[Content]:
        held = len(total.entries)
        bar = tag("svg", tag("rect", width=f"{held / whole:.1%}", height=8), aria_hidden="true")
        return [total.name or THIS_PROJECT, f"{held:,}", f"{total.blockers:,}", bar]

    return table(("Held by", "Declarations", "Blockers", "Share"), map(row, totals), "clients")


def _entry(
    verdict: Verdict, clients: Mapping[str, int], clearable: Set[Hold], is_short: bool
) -> Markup:
    entry, count = verdict.entry, len(verdict.blockers)
    groups: dict[str, list[Hold]] = {}
    for hold in sorted(verdict.blockers, key=lambda hold: clients[hold.client]):
        groups.setdefault(hold.client, []).append(hold)
    summary = tag(
        "summary",
        badge(verdict.status),
        qualified(entry.symbol, entry.package),
        tag("span", transition(entry), class_="quiet"),
        tag("span", counted(count, "blocker") if count else "", class_="count"),
    )
    return tag(
        "details",
        summary,
        tag("div", _details(verdict, groups, clearable)),
        class_="entry",
        open="" if is_short and count else None,
        data_status=verdict.status,
        data_state=entry.state,
        data_client=" ".join(str(clients[name]) for name in groups),
    )


def _details(
    verdict: Verdict, groups: Mapping[str, Sequence[Hold]], clearable: Set[Hold]
) -> Iterator[Markup]:
    mark: Content = [" ", tag("span", CLEARABLE, class_="badge ready")]
    yield tag("p", place(place_of(verdict.entry)))
    if verdict.entry.advice:
        yield tag("p", phrase(verdict.entry.advice))
    for name, holds in groups.items():
        yield tag("h3", name or THIS_PROJECT)
        yield tag("ul", (tag("li", _blocker(h), mark if h in clearable else None) for h in holds))
    if verdict.chain[1:]:
        yield tag("h3", "From live code")
        yield tag("ol", map(_link, verdict.chain))


def _link(hold: Hold) -> Markup:
    client = f"[{hold.client}] " if hold.client else ""
    return tag("li", tag("code", kept_by(hold)), " stays: ", client, _blocker(hold))


def _blocker(hold: Hold) -> Content:
    doubt: Content = None if hold.is_certain else [" ", badge(Status.UNKNOWN)]
    return [phrase(hold.reason), " ", place(place_of(hold)), doubt]
