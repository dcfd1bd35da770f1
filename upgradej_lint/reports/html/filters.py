"""The controls of a list that `filters.js` narrows.

Each item of the list has the class `entry`. For a choice NAME, its `data-NAME` has the values that
select it, with spaces between. A `group` is hidden when all its entries are.
"""

from collections.abc import Iterable

from upgradej_lint.reports.html.elements import Content, Markup, start_tag, tag


def filtered(entries: Content, hint: str, noun: str, *choices: Markup) -> list[Markup]:
    """The controls are hidden until the script runs, since they would do nothing without it."""
    text = start_tag("input", id="text", type="search", placeholder=hint, aria_label=hint)
    shown = tag("output", id="shown")
    none = tag("p", f"No {noun} matches.", id="none", hidden="")
    return [
        tag("div", text, choices, shown, id="filters", role="search", hidden=""),
        tag("div", entries, none, id="entries", class_="card"),
    ]


def choice(name: str, options: Iterable[tuple[object, str]]) -> Markup:
    shown = (tag("option", text, value=value) for value, text in [("", f"Any {name}"), *options])
    return tag("select", shown, id=name, aria_label=name)
