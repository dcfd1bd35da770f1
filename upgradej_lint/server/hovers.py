"""What there is to say about the name under the cursor."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from upgradej_lint.checks.evolution.waitset.model import Verdict
from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.model import Mode
from upgradej_lint.checks.upgrade.model.notation import spell_version_type
from upgradej_lint.checks.upgrade.model.versions import VersionType
from upgradej_lint.checks.upgrade.table.declarations import version_of, version_type_of
from upgradej_lint.checks.upgrade.table.defaults import with_default
from upgradej_lint.checks.upgrade.table.subtyping import is_subtype
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.declarations import Use, Wanted, uses_in
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.span import Span

_MOST_BLOCKERS: Final = 10
_CREATIONS: Final = {Mode.EXACT: "@exact", Mode.UPGRADEABLE: "@version", Mode.LATEST: "@latest"}


@dataclass(frozen=True, slots=True)
class Subject:
    """`declared` is the name of a declaration in transition, whose verdict is to be shown."""

    span: Span
    lines: tuple[str, ...]
    declared: Span | None


def subject_at(sources: Sources, point: Span) -> Subject | None:
    file = sources.programs().of(point.path).files.get(point.path)
    if file is None or file.outline.is_damaged:
        return None
    for span, symbol, use in _names(file, point):
        if (span.line, span.column) <= (point.line, point.column) < (span.line, span.end_column):
            lines = tuple(_versions(file, symbol, use)) if isinstance(symbol, ClassSymbol) else ()
            is_ending = symbol.deprecation or symbol.mark("Forthcoming")
            if lines or (is_ending and symbol.span):
                return Subject(span, lines, symbol.span if is_ending else None)
    return None


def _names(file: JavaFile, point: Span) -> Iterator[tuple[Span, Symbol, Use | None]]:
    for symbol in (each for owner in file.classes() for each in (owner, *owner.members)):
        if symbol.span:
            yield symbol.span, symbol, None
    words = re.finditer(r"[\w$]+", file.source.line(point.line))
    names = [each[0] for each in words if each.start() < point.column <= each.end()]
    for use in uses_in(file, Wanted({(kind, name) for kind in NameKind for name in names})):
        if use.target:
            yield use.span, use.target, use


def _versions(file: JavaFile, symbol: ClassSymbol, use: Use | None) -> Iterator[str]:
    declared = version_of(symbol)
    if declared is None:
        return
    written = _written(use) if use else VersionType(declared.name, since=declared.number)
    if written is None:
        return
    graph, type_ = file.program.derived(VersionGraph), with_default(file.program, written)
    numbers = graph.table.numbers(type_.name)
    admitted = [n for n in numbers if is_subtype(graph.table, VersionType(type_.name, (n,)), type_)]
    yield f"{spell_version_type(type_)} admits versions {', '.join(map(str, admitted)) or 'none'}."
    if start := graph.start(type_):
        yields = (f"{graph.yielded(start, m).number} with {word}" for m, word in _CREATIONS.items())
        yield f"Created from version {start.number}, it yields {', '.join(yields)}."


def _written(use: Use) -> VersionType | None:
    """With the marks among the modifiers of the declaration that has this type."""
    node, parent = use.node, use.body.parent(use.node)
    if not isinstance(node, tree.NamedTypeRef):
        return version_type_of(use.target.type) if isinstance(use.target, ClassSymbol) else None
    is_declared = isinstance(parent, tree.Variable | tree.FieldDecl | tree.MethodDecl)
    leading = getattr(parent, "annotations", ()) if is_declared else ()
    type_ = use.scope.declared_type(node, leading)
    return version_type_of(type_) if isinstance(type_, ClassType) else None


def status_lines(declared: Span, verdicts: Sequence[Verdict], root: Path) -> Iterator[str]:
    for verdict in verdicts:
        if (verdict.entry.line, verdict.entry.column) == (declared.line, declared.column):
            yield f"{verdict.status}: {verdict.entry.symbol}"
            for hold in verdict.blockers[:_MOST_BLOCKERS]:
                path = Path(hold.path)
                name = path.relative_to(root).as_posix() if path.is_relative_to(root) else path
                yield f"- {name}:{hold.line}: {hold.reason}" if hold.path else f"- {hold.reason}"
            if more := len(verdict.blockers[_MOST_BLOCKERS:]):
                yield f"and {more:,} more, which `ujlint waitset` lists"
