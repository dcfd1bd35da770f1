"""The Markdown page of each rule, which `explain` prints and SARIF carries as help."""

import re
from dataclasses import dataclass
from inspect import cleandoc

from upgradej_lint.data.bundled import bundled
from upgradej_lint.engine.findings import Rule

_SECTION = re.compile(r"^## (.+)\n", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Page:
    markdown: str

    @property
    def sections(self) -> dict[str, str]:
        """The text under each second-level heading, in order."""
        _, *parts = _SECTION.split(self.markdown)
        return dict(zip(parts[::2], map(str.strip, parts[1::2]), strict=True))

    @property
    def description(self) -> str:
        """The first paragraph of "What it does" as one line; empty if there is none."""
        paragraph, _, _ = self.sections.get("What it does", "").partition("\n\n")
        return " ".join(paragraph.split())


def page_of(rule: Rule) -> Page:
    """A rule that ships no page gets one that holds its summary."""
    if rule.page:
        return Page(f"# {rule.id}\n\n{rule.summary}.\n\n{cleandoc(rule.page)}\n")
    try:
        return Page((bundled("rules") / f"{rule.id}.md").read_text(encoding="utf-8"))
    except FileNotFoundError:
        return Page(f"# {rule.id}\n\n{rule.summary}.\n")
