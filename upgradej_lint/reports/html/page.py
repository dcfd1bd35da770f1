"""One self-contained page. Its policy lets only its own style and script apply, by their hashes."""

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from importlib.resources import files
from typing import Final

from upgradej_lint import __version__
from upgradej_lint.reports.html.elements import Content, Markup, start_tag, tag

FORMAT_VERSION: Final = 1


def page(
    title: str, lead: str, *content: Content, styles: Sequence[str], script: str | None = None
) -> str:
    """`styles` and `script` name files of this package."""
    css = "".join(map(_asset, ("page.css", *styles)))
    code = _asset(script) if script else None
    policy = f"default-src 'none'; base-uri 'none'; form-action 'none'; style-src {_hash(css)}"
    if code:
        policy += f"; script-src {_hash(code)}"
    head = tag(
        "head",
        start_tag("meta", charset="utf-8"),
        start_tag("meta", http_equiv="Content-Security-Policy", content=policy),
        start_tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        start_tag("meta", name="ujlint-format", content=FORMAT_VERSION),
        tag("title", f"{title} - ujlint"),
        tag("style", Markup(css)),
    )
    body = tag(
        "body",
        tag("header", tag("h1", title), tag("p", lead)),
        tag("main", content),
        tag("footer", f"Written by ujlint {__version__}"),
        tag("script", Markup(code)) if code else None,
    )
    return f"<!DOCTYPE html>\n{tag('html', head, body, lang='en').source}\n"


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="ascii")


def _hash(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
