"""What every format is rendered from, and the choice among the formats."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Final

from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.running.outcome import Outcome

FORMATS: Final = (
    "text",
    "concise",
    "json",
    "sarif",
    "github",
    "github-summary",
    "gitlab",
    "checkstyle",
)
FORMATS_WITH_HELP: Final = ("text", "json", "sarif", "github", "checkstyle")
COMPAT_FORMATS: Final = (*FORMATS, "markdown", "html")
_LIMITED: Final = ("sarif", "github")
# The package `html` is what all the pages share.
_MODULES: Final = {"html": "compat_page", "github-summary": "github_summary"}


@dataclass(frozen=True, slots=True)
class Report:
    """`repository` is the folder that paths start from where they must not vary between runs."""

    outcome: Outcome
    repository: Path
    lines: SourceLines
    colour: bool = False

    def render(self, format_name: str) -> str:
        """Imports only the format that is asked for."""
        name = _MODULES.get(format_name, format_name)
        render: Callable[[Report], str] = import_module(f"{__package__}.{name}").render
        return render(self)

    def overflow_warnings(self, format_names: Collection[str]) -> Iterator[str]:
        """What GitHub will leave out of these formats."""
        for name in (each for each in _LIMITED if each in format_names):
            if warning := import_module(f"{__package__}.{name}").overflow_warning(self.outcome):
                yield warning
