"""An identity for each finding that survives moved lines, new indentation and reworded messages."""

import os
from collections import Counter
from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Final

from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.lines import SourceLines, columns_on_first_line
from upgradej_lint.reports.report import Report
from upgradej_lint.running.baseline import Baseline, Entry
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.disk.paths import with_revision

FINGERPRINT_VERSION: Final = 1

# Keeps the work linear when a generated file has all its findings on one line.
_REACH: Final = 1000


def fingerprints(report: Report) -> Iterator[str]:
    """One for each finding, in order: a hash, and a count that tells equal hashes apart.

    The hash covers the rule, the file's path in the repository, and the line's text around and
    inside the span, without white space.
    """
    seen: Counter[str] = Counter()
    for finding in report.outcome.findings:
        path = os.path.relpath(with_revision(finding.span.path)[0], report.repository)
        digest = digest_of(finding, Path(path).as_posix(), report.lines)
        seen[digest] += 1
        yield f"{digest}:{seen[digest]}"


def digest_of(finding: Finding, path: str, lines: SourceLines) -> str:
    """Baselines hold these, so a change here needs a new baseline format too."""
    line = lines.first_line(finding.span) or ""
    start, end = columns_on_first_line(finding.span, line)
    code = line[max(0, start - _REACH) : start], line[start:end], line[end : end + _REACH]
    parts = finding.rule, path, *("".join(text.split()) for text in code)
    return sha256("\0".join(parts).encode("utf-8", "surrogatepass")).hexdigest()[:16]


def baseline_entries(outcome: Outcome, baseline: Baseline, settings: Settings) -> list[Entry]:
    lines, name_of = SourceLines(settings.encoding_of, settings.origin), cache(baseline.name_of)
    return [
        Entry(path, finding.rule, digest_of(finding, path, lines))
        for finding in outcome.findings
        for path in [name_of(finding.span.path)]
    ]
