"""`deprecated-use` in imports. JLS 9.6.4.6 exempts what is imported, but not what qualifies it."""

from collections.abc import Iterator

from upgradej_lint.checks.evolution.deprecated_use import DEPRECATED_USE
from upgradej_lint.checks.evolution.deprecation import advice, status
from upgradej_lint.engine.findings import Finding
from upgradej_lint.engine.hooks import on_file
from upgradej_lint.semantics.files import JavaFile
from upgradej_lint.semantics.program import Program
from upgradej_lint.semantics.symbols import ClassSymbol
from upgradej_lint.syntax.marks import NameKind


@on_file(DEPRECATED_USE)
def deprecated_import(file: JavaFile) -> Iterator[Finding]:
    names = file.program.derived(_deprecated_class_names)
    for imported in file.unit.imports:
        parts = imported.name.split(".")[: None if imported.on_demand else -1]
        for index in (index for index, part in enumerate(parts) if part in names):
            target = file.scope.class_named(".".join(parts[: index + 1]))
            if target and target.deprecation and _is_known_first(target, file):
                name, instead = target.name.encode(), advice(target)
                end = imported.end if imported.on_demand else imported.name_at
                start = file.source.code.rfind(name, imported.start, end)
                message = f"this imports from `{target.label}`, which is {status(target)}"
                yield DEPRECATED_USE.at(
                    file.span_between(start, start + len(name)),
                    f"{message}: {instead}" if instead else message,
                    related=[target.labelled("deprecated here")],
                )


def _deprecated_class_names(program: Program) -> set[str]:
    return {name for kind, name in program.marked(["Deprecated"]) if kind is NameKind.TYPE}


def _is_known_first(target: ClassSymbol, file: JavaFile) -> bool:
    """javac warns only of a class that it has read already, and builds pass files in path order."""
    other = target.file
    return other is None or other.source_root != file.source_root or other.path < file.path
