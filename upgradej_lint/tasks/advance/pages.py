"""Mends the links in the HTML that javadoc reads: package.html, overview.html and doc-files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from upgradej_lint.editing.changes import Snapshot
from upgradej_lint.editing.javadoc import IsGone, mended_text, page_scope
from upgradej_lint.editing.whitespace import outermost, tidied
from upgradej_lint.engine.findings import Edit
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.waitset.sources import is_editable
from upgradej_lint.workspace.project import Project

_DOC_FILES = "doc-files"


def pages_of(project: Project, clients: Sequence[Path]) -> list[Path]:
    theirs = [each.resolve() for each in clients]
    return [
        path
        for path in map(Path, project.others.paths)
        if path.name in ("package.html", "overview.html")
        or (path.suffix in (".html", ".htm") and _DOC_FILES in path.parts)
        if path.is_file() and not any(map(path.resolve().is_relative_to, theirs))
    ]


def page_edits(
    pages: Sequence[Path], sources: Sources, snapshot: Snapshot, is_gone: IsGone
) -> Iterator[Edit]:
    programs = sources.programs()
    for path in (each for each in pages if is_editable(sources, str(each))):
        try:
            source = decode(snapshot.read(path), sources.settings.encoding_of(path))
        except UnreadableFileError:
            continue  # A page holds nothing, so it is no reason to stop.
        scope = page_scope(programs.whole, _package_of(path, programs.whole))
        splices = mended_text(source.code, (0, len(source.code)), scope, is_gone)
        for each in tidied(source, outermost(splices)):
            yield Edit(Span.of(str(path), source, each.start, each.end), each.text)


def _package_of(page: Path, program: Program) -> str:
    """By its folders, since a page may be kept apart from the sources."""
    folders = page.parts[: page.parts.index(_DOC_FILES) if _DOC_FILES in page.parts else -1]
    names = (".".join(folders[start:]) for start in range(len(folders)))
    return next(filter(program.has_package, names), "")
