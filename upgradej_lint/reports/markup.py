"""Text from the checked code, made safe for Markdown: it shows as itself and does nothing."""

import re

from upgradej_lint.reports.terminal import harmless

# `@` and `#` would mention people and issues on GitHub; `:` and `.` would start a link.
_ACTIVE = re.compile(r"[\\`*_{}\[\]<>#|~&!$@]|:(?=\S)|(?<=www)\.")


def plain(text: str) -> str:
    return _ACTIVE.sub(lambda match: f"&#{ord(match[0])};", harmless(text))


def code(text: str) -> str:
    """A code span that is also safe in a table cell."""
    text = harmless(text)
    if not text.strip() or "|" in text or "`" in text:
        return f"<code>{plain(text)}</code>"
    return f"`{text}`"


def phrase(text: str) -> str:
    """One of our messages, which has code between backticks."""
    parts = text.split("`")
    if len(parts) % 2 == 0:
        return plain(text)
    return "".join(code(part) if index % 2 else plain(part) for index, part in enumerate(parts))
