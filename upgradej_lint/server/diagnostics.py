"""A finding as a diagnostic, and the code actions that answer it."""

from collections.abc import Iterable, Iterator
from typing import Final

from lsprotocol import types

from upgradej_lint.data.bundled import bundled
from upgradej_lint.engine.findings import Edit, Finding, Fix, Level
from upgradej_lint.server.places import Places
from upgradej_lint.syntax.source import LINE_END, QUOTED_TEXT
from upgradej_lint.syntax.span import Span

_SEVERITIES: Final = {
    Level.ERROR: types.DiagnosticSeverity.Error,
    Level.WARNING: types.DiagnosticSeverity.Warning,
    Level.NOTE: types.DiagnosticSeverity.Information,
}
_TAGS: Final = {
    "deprecated-use": [types.DiagnosticTag.Deprecated],
    "deprecated-override": [types.DiagnosticTag.Deprecated],
    "unused-suppression": [types.DiagnosticTag.Unnecessary],
}
_NEVER_SUPPRESSED: Final = ("syntax-error", "unreadable-file", "unused-suppression")


def diagnostic(finding: Finding, places: Places) -> types.Diagnostic:
    page = bundled("rules") / f"{finding.rule}.md"
    return types.Diagnostic(
        places.range(finding.span),
        f"{finding.message}\nhelp: {finding.help}" if finding.help else finding.message,
        severity=_SEVERITIES[finding.level],
        code=finding.rule,
        code_description=types.CodeDescription(page.as_uri()) if page.is_file() else None,
        source="ujlint",
        tags=_TAGS.get(finding.rule),
        related_information=[
            types.DiagnosticRelatedInformation(places.location(each.span), each.label)
            for each in finding.related
        ],
    )


def actions(finding: Finding, places: Places, text: str) -> Iterator[types.CodeAction]:
    """`text` is that of the finding's buffer."""
    cures = [each for each in (finding.fix, finding.suggestion) if each]
    silence = None if finding.rule in _NEVER_SUPPRESSED else _suppression(finding, places, text)
    for fix in filter(None, (*cures, silence)):
        yield types.CodeAction(
            fix.description[:1].upper() + fix.description[1:],
            kind=types.CodeActionKind.QuickFix,
            diagnostics=[diagnostic(finding, places)],
            is_preferred=fix in cures,
            edit=_workspace_edit(fix.edits, places, "\r\n" if "\r\n" in text else "\n"),
        )


def _suppression(finding: Finding, places: Places, text: str) -> Fix | None:
    """A comment covers the next line of code, or its own. None if there is no room for either."""
    span = finding.span
    line = places.line(span.path, span.line)
    indent = line[: len(line) - len(line.lstrip())]
    comment = f"// ujlint: ignore[{finding.rule}]"
    edit = Edit(Span(span.path, span.line, 1, span.line, 1), f"{indent}{comment}\n")
    quoted = _ends_in_quotes(text)
    if span.line - 1 in quoted:
        if span.line in quoted:
            return None
        end = len(line) + 1
        edit = Edit(Span(span.path, span.line, end, span.line, end), f" {comment}")
    return Fix(f"suppress `{finding.rule}` on this line", (edit,))


def _ends_in_quotes(text: str) -> set[int]:
    """The lines that end inside a text block or a comment."""
    code = LINE_END.sub("\n", text).encode(errors="replace")
    lines: set[int] = set()
    line, at = 1, 0
    for each in (match for match in QUOTED_TEXT.finditer(code) if b"\n" in match[0]):
        line, at = line + code.count(b"\n", at, each.start()), each.start()
        lines.update(range(line, line + each[0].count(b"\n")))
    return lines


def _workspace_edit(edits: Iterable[Edit], places: Places, line_end: str) -> types.WorkspaceEdit:
    changes: dict[str, list[types.TextEdit]] = {}
    for each in edits:
        text = each.text.replace("\r\n", "\n").replace("\n", line_end)
        changes.setdefault(places.uri(each.span.path), []).append(
            types.TextEdit(places.range(each.span), text)
        )
    return types.WorkspaceEdit(changes=changes)
