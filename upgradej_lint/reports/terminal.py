"""Text as a terminal shows it: harmless, measured and coloured."""

import unicodedata
from typing import Final

from upgradej_lint.engine.findings import Level

LEVEL_STYLES: Final = {
    Level.ERROR: "bold red",
    Level.WARNING: "bold yellow",
    Level.NOTE: "bold cyan",
}

# Controls, format characters (the bidi overrides among them), surrogates and line separators.
_ACTIVE_CATEGORIES: Final = frozenset({"Cc", "Cf", "Cs", "Zl", "Zp"})


def harmless(text: str) -> str:
    """One line, with each character that acts instead of showing written as a Java escape."""
    return text if text.isprintable() else "".join(map(_shown, text))


def _shown(character: str) -> str:
    if unicodedata.category(character) not in _ACTIVE_CATEGORIES:
        return character
    units = character.encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
    return "".join(f"\\u{unit}" for unit in units)


def width(text: str) -> int:
    """The number of cells that harmless text takes."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def painted(text: str, style: str, *, colour: bool) -> str:
    if not colour:
        return text
    from rich.style import Style

    return Style.parse(style).render(text)
