"""A finding as CI systems pin it to a line: a path in the repository, and a few lines of text."""

import os
from collections.abc import Iterator
from pathlib import Path

from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.summary import breaks_phrase
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.paths import with_revision


def path_in(base: Path, span: Span) -> str:
    """Without symlinks, which a diff does not follow. Absolute if the file lies outside `base`."""
    path = Path(os.path.realpath(with_revision(span.path)[0]))
    return (path.relative_to(base) if path.is_relative_to(base) else path).as_posix()


def place_in(base: Path, span: Span) -> str:
    _, revision = with_revision(span.path)
    return f"{f'{revision}:' if revision else ''}{path_in(base, span)}:{span.line}:{span.column}"


def is_in_work_tree(span: Span) -> bool:
    """Another commit's lines are not this one's."""
    return with_revision(span.path)[1] is None


def details(finding: Finding, base: Path) -> Iterator[str]:
    """The lines that follow the message."""
    yield from (f"{place_in(base, other.span)}: {other.label}" for other in finding.related)
    if breaks := breaks_phrase(finding):
        yield f"note: {breaks}"
    if finding.help:
        yield f"help: {finding.help}"
