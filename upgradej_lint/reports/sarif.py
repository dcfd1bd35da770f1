"""SARIF 2.1.0, within the subset and the limits of GitHub code scanning."""

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, Final
from urllib.parse import quote

from upgradej_lint import __version__
from upgradej_lint.engine.findings import Finding, Fix, Level, Rule
from upgradej_lint.engine.pages import page_of
from upgradej_lint.readers.decoding import UnreadableFileError, read_bytes
from upgradej_lint.reports.fingerprint import FINGERPRINT_VERSION, fingerprints
from upgradej_lint.reports.line_hash import line_hashes
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import CLASSPATH_ADVICE, gravest_first, unchecked_sentence
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.paths import with_revision

Json = dict[str, Any]

# GitHub refuses a whole file that has more results.
MAX_RESULTS: Final = 25_000
# It keeps no more results, locations or characters than these.
MAX_KEPT: Final = 5_000
_MAX_RELATED: Final = 99
_MAX_DESCRIPTION: Final = 1024

_BASE: Final = "%SRCROOT%"
_SEVERITIES: Final = {Level.ERROR: "error", Level.WARNING: "warning", Level.NOTE: "recommendation"}


def render(report: Report) -> str:
    outcome, base = report.outcome, report.repository.resolve()
    driver = {
        "name": "ujlint",
        "version": __version__,
        "semanticVersion": __version__,
        "rules": [_descriptor(rule) for rule in outcome.rules],
    }
    invocation = {
        "executionSuccessful": not outcome.failures,
        "toolExecutionNotifications": list(_notifications(outcome)),
    }
    run: Json = {
        "tool": {"driver": driver},
        "invocations": [invocation],
        "originalUriBaseIds": {_BASE: {"uri": base.as_uri().removesuffix("/") + "/"}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": list(_results(report, base)),
    }
    if outcome.comparison:
        run["properties"] = {"bump": outcome.comparison.bump}
    log = {
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [run],
    }
    return json.dumps(log, indent=2) + "\n"


def overflow_warning(outcome: Outcome) -> str:
    """Empty if every finding fits."""
    count = len(outcome.findings)
    if count > MAX_RESULTS:
        return (
            f"the SARIF report holds the {MAX_RESULTS:,} gravest of {count:,} findings,"
            f" since GitHub accepts no more; it keeps {MAX_KEPT:,} of them"
        )
    if count > MAX_KEPT:
        return (
            f"GitHub keeps only the {MAX_KEPT:,} gravest of the SARIF report's {count:,} findings"
        )
    return ""


def _descriptor(rule: Rule) -> Json:
    page = page_of(rule)
    return {
        "id": rule.id,
        "name": rule.id.title().replace("-", ""),
        "shortDescription": {"text": rule.summary},
        "fullDescription": {"text": (page.description or rule.summary)[:_MAX_DESCRIPTION]},
        "help": {"text": page.markdown, "markdown": page.markdown},
        "defaultConfiguration": {"level": rule.level},
        "properties": {"tags": [rule.family], "problem.severity": _SEVERITIES[rule.level]},
    }


def _notifications(outcome: Outcome) -> Iterator[Json]:
    notes = [(Level.ERROR, failure) for failure in outcome.failures]
    if overflow := overflow_warning(outcome):
        notes.append((Level.WARNING, overflow))
    if gaps := unchecked_sentence(outcome.unchecked):
        notes.append((Level.NOTE, f"{gaps} {CLASSPATH_ADVICE}"))
    if outcome.comparison:
        notes += [(Level.WARNING, gap) for gap in outcome.comparison.gaps]
    for level, text in notes:
        yield {"level": level, "message": {"text": _literal(text)}}


def _results(report: Report, base: Path) -> Iterator[Json]:
    findings = report.outcome.findings
    indexes = {rule.id: index for index, rule in enumerate(report.outcome.rules)}
    identities = list(fingerprints(report))
    hashes = _line_hashes(finding.span for finding in findings)
    is_cut = len(findings) > MAX_KEPT
    for at in gravest_first(findings)[:MAX_RESULTS] if is_cut else range(len(findings)):
        finding, own = findings[at], identities[at]
        # GitHub reads only the first key. It takes our own value where it has no line to hash.
        line_hash = hashes.get((finding.span.path, finding.span.line), own)
        keys = {"primaryLocationLineHash": line_hash, f"ujlint/v{FINGERPRINT_VERSION}": own}
        yield _result(finding, indexes.get(finding.rule, -1), keys, base)


def _line_hashes(spans: Iterable[Span]) -> dict[tuple[str, int], str]:
    """GitHub hashes the checkout's file, even for a place in another commit."""
    wanted: dict[str, set[int]] = {}
    for span in spans:
        wanted.setdefault(span.path, set()).add(span.line)
    found: dict[tuple[str, int], str] = {}
    for path, lines in wanted.items():
        file = Path(with_revision(path)[0])
        with suppress(OSError, UnreadableFileError):
            hashes = islice(line_hashes(read_bytes(file)), max(lines)) if file.is_file() else ()
            found |= {(path, line): each for line, each in enumerate(hashes, 1) if line in lines}
    return found


def _result(finding: Finding, rule_index: int, identity: Json, base: Path) -> Json:
    related = list(enumerate(finding.related[:_MAX_RELATED], start=1))
    text = _literal(finding.message)
    if related:
        # GitHub shows a related location only where the message links to it.
        links = (f"[{_link_text(other.label)}]({number})" for number, other in related)
        text += f" ({'; '.join(links)})"
    if finding.help:
        text += f".\nHelp: {_literal(finding.help)}"
    return {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": finding.level,
        "message": {"text": text},
        "locations": [_location(finding.span, base)],
        "relatedLocations": [
            {
                "id": number,
                **_location(other.span, base),
                "message": {"text": _literal(other.label)},
            }
            for number, other in related
        ],
        "partialFingerprints": identity,
        **({"fixes": [_fix(finding.suggestion, base)]} if finding.suggestion else {}),
        **({} if finding.breaks is None else {"properties": {"breaks": finding.breaks}}),
    }


def _fix(fix: Fix, base: Path) -> Json:
    """Each region is one of the unchanged file (SARIF 3.57.1).

    The last comes first, so a tool that applies them one after another gets the same text.
    """
    by_file: dict[str, list[Json]] = {}
    for edit in sorted(fix.edits, reverse=True):
        inserted = {"insertedContent": {"text": edit.text}} if edit.text else {}
        replacement = {"deletedRegion": _region(edit.span), **inserted}
        by_file.setdefault(edit.span.path, []).append(replacement)
    return {
        "description": {"text": _literal(fix.description)},
        "artifactChanges": [
            {"artifactLocation": _artifact(path, base), "replacements": replacements}
            for path, replacements in by_file.items()
        ],
    }


def _region(span: Span) -> Json:
    return {
        "startLine": span.line,
        "startColumn": span.column,
        "endLine": span.end_line,
        "endColumn": span.end_column,
    }


def _location(span: Span, base: Path) -> Json:
    path, revision = with_revision(span.path)
    artifact = _artifact(path, base) | ({"properties": {"revision": revision}} if revision else {})
    return {"physicalLocation": {"artifactLocation": artifact, "region": _region(span)}}


def _artifact(file: str, base: Path) -> Json:
    """GitHub cannot show a file that is named through a symlink; a broken one keeps its name."""
    try:
        path = Path(os.path.realpath(file, strict=True))
    except OSError:
        path = Path(file)
    if not path.is_relative_to(base):
        return {"uri": path.as_uri()}
    return {"uri": quote(os.fsencode(path.relative_to(base).as_posix())), "uriBaseId": _BASE}


def _literal(text: str) -> str:
    """Text with no placeholder (SARIF 3.11.5) and no link (3.11.6); `int[]` stays as it is."""
    return _link_text(text) if "](" in text else _without_placeholders(text)


def _link_text(text: str) -> str:
    return _without_placeholders(text).translate({ord(sign): f"\\{sign}" for sign in "\\[]"})


def _without_placeholders(text: str) -> str:
    return harmless(text).replace("{", "{{").replace("}", "}}")
