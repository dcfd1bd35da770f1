"""When javac warns of a deprecation (JLS 9.6.4.6), and what to tell the user about it."""

import re

from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.suppressed_warnings import is_suppressed

_MAX_ADVICE = 300
_INLINE_TAG = re.compile(r"\{@(\w+)\s*((?:[^{}]|\{[^{}]*\})*)\}")
_REFERENCE = re.compile(r"([^\s(]*(?:\([^)]*\))?)\s*(.*)", re.DOTALL)


def is_warned(target: Symbol, user: Symbol | None, file: JavaFile, offset: int) -> bool:
    """Whether a use of `target` inside the declaration `user` deserves a warning."""
    deprecation = target.deprecation
    if deprecation is None or (user and user.outermost is target.outermost):
        return False
    if deprecation.for_removal:
        return not is_suppressed(file, "removal", offset)
    if user and user.is_leaving:
        return False
    return not is_suppressed(file, "deprecation", offset)


def status(target: Symbol) -> str:
    """Completes "... is ": `deprecated since 9 and marked for removal`."""
    deprecation = target.deprecation
    since = f" since {deprecation.since}" if deprecation and deprecation.since else ""
    removal = " and marked for removal" if deprecation and deprecation.for_removal else ""
    return f"deprecated{since}{removal}"


def advice(target: Symbol) -> str:
    """The text of its `@deprecated` tag on one line, without markup; "" if it has none."""
    import html

    text = re.sub(r"(?m)^\s*\*+", "", target.deprecation.tag if target.deprecation else "")
    pieces = _INLINE_TAG.split(text)
    prose = [html.unescape(re.sub(r"</?[a-zA-Z][^<>]*>", _html_tag, each)) for each in pieces[::3]]
    tags = map(_inline_tag, pieces[1::3], pieces[2::3])
    text = prose[0] + "".join(tag + after for tag, after in zip(tags, prose[1:], strict=True))
    text = " ".join(text.rstrip("* \t").split())
    return text if len(text) <= _MAX_ADVICE else text[:_MAX_ADVICE].rpartition(" ")[0] + " ..."


def _html_tag(match: re.Match[str]) -> str:
    return (
        "`"
        if match[0].lower() in ("<code>", "</code>")
        else " "
        if match[0].lower() in ("<p>", "<br>", "<li>")
        else ""
    )


def _inline_tag(name: str, content: str) -> str:
    if name in ("link", "linkplain") and (match := _REFERENCE.match(content)):
        return match[2] or f"`{match[1].lstrip('#').replace('#', '.')}`"
    return f"`{content.strip()}`" if name == "code" else content
