import re
from typing import Final

from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax.source import Source
from upgradej_lint.syntax.span import Span

SYNTAX_ERROR = Rule("syntax-error", "source", Level.ERROR, "A file is not valid Java")

_TEXT: Final = re.compile(
    rb'//[^\n]*|/\*.*?(?:\*/|\Z)|""".*?(?:"""|\Z)|"(?:\\.|[^"\\\n])*"|\'\\?.\'', re.DOTALL
)
# The marks of Velocity, FreeMarker, Mustache and Jinja, JSP, and Ant's filters.
_MARK: Final = re.compile(rb"\$!?\{|#|\{\{\s*[\w.]+\s*\}\}|[<{]%|@\w+@")


def syntax_fault(place: Span, message: str, source: Source) -> Finding:
    """Tells a template that is named `.java` from Java with a mistake in it.

    The advice leaves the path out: `exclude` is relative to a file that may not exist yet.
    """
    if not _MARK.search(_TEXT.sub(b" ", source.code)):
        return SYNTAX_ERROR.at(place, message)
    return SYNTAX_ERROR.at(
        place,
        f"{message}; if this is a template, list it under `exclude` in ujlint.toml",
        help='`exclude` takes patterns as .gitignore does, such as `exclude = ["templates/"]`',
    )
