"""The edits that turn a changed class into the next version."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.model.versions import Number, UpgradeKind
from upgradej_lint.checks.upgrade.table.declarations import numbers_in
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.model.annotations import PACKAGE, Mark, element_values
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ClassType, Unknown
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax import tree

_LINE_END: Final = re.compile(rb"[ \t]*\r?\n")


def number_after(highest: Number) -> Number:
    """Counts up the last part as it is written: 3 after 2, and 2.1 after 2.0."""
    *head, last = map(int, highest.text.split("."))
    return Number((*head, last + 1), ".".join([*highest.text.split(".")[:-1], str(last + 1)]))


def header_edits(
    symbol: ClassSymbol, file: JavaFile, number: Number, kind: UpgradeKind, target: Number
) -> Iterator[Edit]:
    version = next(mark for mark in symbol.marks if mark.name == "version")
    earlier = [mark for mark in symbol.marks if mark.name in tuple(UpgradeKind)]
    name, imports = _spelling(kind, version, earlier, file)
    of = next((file.text(v) for m in earlier for v in element_values(m.annotation, "of")), None)
    upgrade = f'@{name}(value = "{target}", of = {of})' if of else f'@{name}("{target}")'
    spent = _spent_import(earlier, kind, file)
    if spent and imports:
        yield from _swapped(spent, imports[0], kind, file)
    else:
        yield from imports or filter(None, [spent and _without(spent, file)])
    if numbers_in(version) != [number]:
        yield Edit(file.span(element_values(version.annotation, "value")[0]), f'"{number}"')
    if not earlier:
        end = version.annotation.end
        yield Edit(file.span_between(end, end), f" {upgrade}")
    for mark in earlier:
        yield Edit(file.span(mark.annotation), upgrade if mark is earlier[0] else "")


def _spent_import(earlier: list[Mark], kind: UpgradeKind, file: JavaFile) -> tree.Import | None:
    """That of the annotation which goes. Another class's fix, in the same round, could need it."""
    if not earlier or earlier[0].name == kind or sum(1 for c in file.classes() if c.marks) > 1:
        return None
    name = earlier[0].name
    # It is spelled in the import and in the header, and nowhere else.
    is_alone = len(re.findall(rf"\b{name}\b".encode(), file.source.bare)) == 2
    imports = (each for each in file.unit.imports if each.name == f"{PACKAGE}.{name}")
    return next(imports, None) if is_alone else None


def _swapped(spent: tree.Import, added: Edit, kind: UpgradeKind, file: JavaFile) -> Iterator[Edit]:
    removed = _without(spent, file)
    if removed.span.line <= added.span.line <= removed.span.end_line:
        yield Edit(file.span(spent), f"import {PACKAGE}.{kind};")
    else:
        yield from (added, removed)


def _without(spent: tree.Import, file: JavaFile) -> Edit:
    code = file.source.code
    line_end = _LINE_END.match(code, spent.end) if code[: spent.start][-1:] in b"\n" else None
    return Edit(file.span_between(spent.start, line_end.end() if line_end else spent.end), "")


def _spelling(
    kind: UpgradeKind, version: Mark, earlier: list[Mark], file: JavaFile
) -> tuple[str, list[Edit]]:
    """How to name the annotation, and the import that this takes."""
    if same := next((mark for mark in earlier if mark.name == kind), None):
        return file.text(same.annotation.type), []
    qualified, imports = f"{PACKAGE}.{kind}", file.unit.imports
    match version.scope.find_type(kind):
        case ClassType(found):
            is_ours = found.qualified_name == qualified or _is_beside(found, version)
            return kind if is_ours else qualified, []
        case Unknown(name):
            return kind if name == qualified else qualified, []
    if any(each.on_demand and each.name == PACKAGE for each in imports):
        return kind, []
    ours = [each for each in imports if each.name.rpartition(".")[0] == PACKAGE]
    if not ours:
        written = version.annotation.type
        is_bare = not written.qualifier and not isinstance(
            version.scope.class_of(written), ClassType
        )
        return kind if is_bare and not version.is_alias else qualified, []
    line = f"import {qualified};"
    if following := next((each for each in ours if each.name > qualified), None):
        return kind, [Edit(file.span_between(following.start, following.start), f"{line}\n")]
    return kind, [Edit(file.span_between(ours[-1].end, ours[-1].end), f"\n{line}")]


def _is_beside(annotation: ClassSymbol, version: Mark) -> bool:
    """A project may declare the annotations itself."""
    own = version.scope.class_of(version.annotation.type)
    return isinstance(own, ClassType) and own.symbol.package == annotation.package
