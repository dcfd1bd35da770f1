from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import Check, Visitor
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program

VERSION_COLLECTABLE = Rule(
    "version-collectable", "upgrade", Level.NOTE, "Nothing live can reach this version"
)


def _prepare(program: Program) -> Visitor[JavaFile] | None:
    marked = set(program.files_marked(["version"]))
    return (lambda file: _collectable(file) if file in marked else ()) if marked else None


def _collectable(file: JavaFile) -> Iterator[Finding]:
    """The project is surveyed only for a file that declares an old version."""
    from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
    from upgradej_lint.checks.upgrade.collection.liveness import Liveness

    graph = file.program.whole.derived(VersionGraph)
    for symbol in file.classes():
        version = version_of(symbol)
        if not version or version not in graph:
            continue
        is_root = any(root.version == version for root in graph.roots(version.name))
        if is_root or version in file.program.surveyed(Liveness).chains:
            continue
        advice = "delete it with the other collectable versions, unless a client needs it"
        if not graph.table.is_locked(version):
            advice = f"run `ujlint release` to keep its row, then {advice}"
        yield VERSION_COLLECTABLE.at(
            file.name_span(symbol.decl),
            f"nothing live can reach version {version.number} of `{simple_name(version.name)}`",
            help=f"{advice} (`ujlint versions --client` tells)",
        )


version_collectable = Check("version_collectable", (VERSION_COLLECTABLE,), _prepare)
