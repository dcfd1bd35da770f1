"""Builds markup. A `str` is always text, so nothing from the checked code can become an element."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import TypeAlias

from upgradej_lint.reports.terminal import harmless


@dataclass(frozen=True, slots=True)
class Markup:
    source: str


Content: TypeAlias = Markup | str | Iterable["Content"] | None


def tag(element: str, /, *content: Content, **attributes: object) -> Markup:
    """`class_` is written `class`, and `data_x` is written `data-x`. None is left out."""
    return Markup(f"{start_tag(element, **attributes).source}{_source(content)}</{element}>")


def start_tag(element: str, /, **attributes: object) -> Markup:
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_source(str(value))}"'
        for name, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{element}{written}>")


def _source(content: Content) -> str:
    if isinstance(content, Markup):
        return content.source
    if isinstance(content, str):
        # ASCII survives a shell redirection under any locale.
        return escape(harmless(content)).encode("ascii", "xmlcharrefreplace").decode()
    return "".join(map(_source, content or ()))


def phrase(text: str) -> Content:
    """One of our messages, which has code between backticks."""
    parts = text.split("`")
    if len(parts) % 2 == 0:
        return text
    return [tag("code", part) if index % 2 else part for index, part in enumerate(parts)]


def place(text: str) -> Markup:
    return tag("span", text, class_="place")


def badge(status: str) -> Markup:
    return tag("span", status, class_=f"badge {status}")


def qualified(name: str, qualifier: str) -> Markup:
    """The qualifier is set apart, if the name starts with it."""
    prefix = f"{qualifier}." if name.startswith(f"{qualifier}.") else ""
    return tag("code", tag("span", prefix), name.removeprefix(prefix))


def tile(value: str, unit: str, meaning: str, tone: str) -> Markup:
    return tag("li", tag("b", value), " ", unit, tag("small", meaning), class_=tone)


def tiles(counts: Iterable[tuple[str, int, str]]) -> Markup:
    """Each count is a status, how many have it, and what it means."""
    shown = (tile(f"{count:,}", status, meaning, status) for status, count, meaning in counts)
    return tag("ul", shown, class_="tiles")


def notes(texts: Iterable[str]) -> Markup | None:
    items = [tag("li", phrase(text)) for text in texts]
    return tag("ul", items, class_="notes") if items else None


def table(headings: Sequence[str], rows: Iterable[Sequence[Content]], kind: str) -> Markup:
    head = tag("thead", tag("tr", (tag("th", each, scope="col") for each in headings)))
    body = tag("tbody", (tag("tr", (tag("td", cell) for cell in row)) for row in rows))
    return tag("div", tag("table", head, body, class_=kind), class_="scroll")
