"""What a finding says about a version that Java does not run, and how to get it run."""

from collections.abc import Callable

from msgspec.structs import replace

from upgradej_lint.checks.upgrade.collection.departures import Departure
from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.renaming.names import BlockedError
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.engine.findings import Edit, Finding, Fix
from upgradej_lint.semantics.model.class_symbols import ClassSymbol


def remedy(finding: Finding, cure: str, edits: Callable[[], list[Edit]], other: str) -> Finding:
    """`other` is the way to keep what Java does today."""
    try:
        fix = Fix(cure[0].upper() + cure[1:], tuple(dict.fromkeys(edits())))
    except BlockedError as reason:
        return replace(finding, help=f"{cure}, or {other}; there is no fix, because {reason}")
    return replace(finding, help=f"{cure}; `--fix` writes that", fix=fix)


def absence(graph: VersionGraph, wanted: Version, named: ClassSymbol) -> tuple[str, str]:
    """Why no name leads to its code, and how to bring that back."""
    number, table = wanted.number, graph.table
    if table.declarations(wanted):
        cause = f"which has the same Java name, `{named.label}`, so its code cannot run"
        return cause, "give the later version a side-by-side name"
    if named.file is None:
        cause = "whose code is not on the classpath"
        return cause, f"use a release of the library that has version {number}"
    cause = "which is only in the lock" if table.is_locked(wanted) else "whose code is gone"
    way_back = f"restore version {number}, with the later ones side by side"
    return f"{cause}, so its code cannot run", way_back


def told(departure: Departure) -> str:
    method, expected = departure.method, departure.expected
    wanted = _whose(expected.owner, expected.version)
    actual = _whose(method.owner.qualified_name, version_of(method.owner))
    return f"should run `{method.name}` of {wanted}, but Java runs that of {actual}"


def _whose(owner: str, version: Version | None) -> str:
    name = f"`{simple_name(version.name if version else owner)}`"
    return f"version {version.number} of {name}" if version else name
