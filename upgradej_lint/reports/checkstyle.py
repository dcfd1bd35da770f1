"""Checkstyle's XML, which Jenkins and reviewdog read. The output is ASCII."""

from pathlib import Path
from typing import Final
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.reports.annotation import details, is_in_work_tree, path_in
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.terminal import harmless

# The release of Checkstyle that other linters name for this layout.
_LAYOUT: Final = "4.3"
_SEVERITIES: Final = {Level.ERROR: "error", Level.WARNING: "warning", Level.NOTE: "info"}
# What XML 1.0 cannot hold, apart from what `harmless` escapes.
_NOT_XML: Final = {0xFFFE: "\\ufffe", 0xFFFF: "\\uffff"}


def render(report: Report) -> str:
    base, root = report.repository.resolve(), Element("checkstyle", version=_LAYOUT)
    files: dict[str, Element] = {}
    for finding in report.outcome.findings:
        name = _text(path_in(base, finding.span))
        if name not in files:
            files[name] = SubElement(root, "file", name=name)
        SubElement(files[name], "error", _attributes(finding, base))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root).decode()}\n'


def _attributes(finding: Finding, base: Path) -> dict[str, str]:
    span = finding.span
    line, column = (span.line, span.column) if is_in_work_tree(span) else (1, 1)
    return {
        "line": str(line),
        "column": str(column),
        "severity": _SEVERITIES[finding.level],
        "message": "\n".join(map(_text, (finding.message, *details(finding, base)))),
        "source": f"ujlint.{finding.rule}",
    }


def _text(text: str) -> str:
    return harmless(text).translate(_NOT_XML)
