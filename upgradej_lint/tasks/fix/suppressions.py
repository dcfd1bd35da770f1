"""The fix for `unused-suppression`, which needs all the findings on one comment together."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Final

from upgradej_lint.checks.source.rules.unused_suppression import UNUSED_SUPPRESSION
from upgradej_lint.editing.changes import Snapshot
from upgradej_lint.engine.findings import Edit, Finding, Fix
from upgradej_lint.readers.decoding import decode
from upgradej_lint.running.settings import Settings
from upgradej_lint.syntax.span import Span

# A comment that also says something else is left to its author.
_BARE_COMMENT: Final = re.compile(r"(?://|/\*)\s*ujlint:\s*ignore\s*\[([^\]]*)\]\s*(?:\*/)?")
# A suppression of an unknown rule may be a slip of the pen, so only this complaint is acted on.
_NOTHING_TO_SUPPRESS: Final = re.compile(r"there is no `(.+)` finding here")


def suppression_fixes(
    findings: Iterable[Finding], snapshot: Snapshot, settings: Settings
) -> Iterator[Fix]:
    """`findings` are sorted."""
    unused = (each for each in findings if each.rule == UNUSED_SUPPRESSION.id and not each.fix)
    for path, in_file in groupby(unused, lambda finding: finding.span.path):
        source = decode(snapshot.read(Path(path)), settings.encoding_of(path))
        for span, group in groupby(in_file, lambda finding: finding.span):
            names = {m[1] for each in group if (m := _NOTHING_TO_SUPPRESS.match(each.message))}
            if names and (edit := _without(names, span, source.line(span.line), source.text)):
                yield Fix("remove the suppression", (edit,))


def _without(names: set[str], span: Span, line: str, text: str) -> Edit | None:
    comment = _BARE_COMMENT.fullmatch(line, span.column - 1, span.end_column - 1)
    if comment is None or span.end_line != span.line:
        return None

    def between(start: int, end: int) -> Span:
        return Span(span.path, span.line, start + 1, span.line, end + 1)

    if kept := [name for name in map(str.strip, comment[1].split(",")) if name not in names]:
        return Edit(between(*comment.span(1)), ", ".join(kept))
    before, after = line[: comment.start()], line[comment.end() :]
    if after.strip():
        if before and not before[-1].isspace():
            return Edit(span, "" if after[0].isspace() else " ")
        return Edit(between(comment.start(), len(line) - len(after.lstrip())), "")
    if before.strip() or text.endswith(line):
        return Edit(between(len(before.rstrip()), len(line)), "")
    return Edit(Span(span.path, span.line, 1, span.line + 1, 1), "")
