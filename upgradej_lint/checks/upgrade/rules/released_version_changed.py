from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import Lock, released_names
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import Row, UpgradeKind, Version
from upgradej_lint.checks.upgrade.releases.change import (
    Change,
    change_between,
    kinds_taken,
    obstacle,
)
from upgradej_lint.checks.upgrade.releases.code import code_of, is_same_code
from upgradej_lint.checks.upgrade.releases.header import header_edits, number_after
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Finding, Fix, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.program.program import Program

RELEASED_VERSION_CHANGED = Rule(
    "released-version-changed", "upgrade", Level.ERROR, "The code of a released version has changed"
)
_REASONS_SHOWN: Final = 4


def _version_words(program: Program) -> set[str]:
    return program.spellings(["version"]) if program.options(Lock).entries else set()


@on_class(RELEASED_VERSION_CHANGED, spelling=_version_words)
def released_version_changed(symbol: ClassSymbol) -> Iterator[Finding]:
    """The class table only grows: code that was checked against a version stays checked."""
    version, file, span = version_of(symbol), file_of(symbol), symbol.span
    if version is None or span is None:
        return
    table = file.program.derived(VersionTable)
    released = table.released(version)
    if released is None or is_same_code(released.code, code_of(symbol, file)):
        return
    row = table.row_of(symbol)
    change = change_between(released.row, row) if row else None
    advice, fix = _remedy(symbol, file, released.row, change)
    yield RELEASED_VERSION_CHANGED.at(
        span,
        f"version {version.number} of `{simple_name(version.name)}` has changed since its release; "
        + _verdict(change),
        help=advice,
        fix=fix,
    )


@on_class(RELEASED_VERSION_CHANGED, spelling=_version_words)
def released_version_removed(symbol: ClassSymbol) -> Iterator[Finding]:
    """An upgrade that has lost its `@version` is an `annotation-misuse`."""
    program, span = symbol.outside.program, symbol.span
    version = program.derived(released_names).get(symbol.qualified_name)
    if version is None or span is None or symbol.is_local:
        return
    spellings = program.spellings(["version", "finalversion", *UpgradeKind])
    if any(each.type.name in spellings for each in symbol.decl.annotations):
        return
    table, name = file_of(symbol).program.whole.derived(VersionTable), version.name
    declared = (each for n in table.numbers(name) for each in table.declarations(Version(name, n)))
    # While a namesake in another source root has a version, this is some other class.
    if not any(each.file and each.qualified_name == symbol.qualified_name for each in declared):
        yield RELEASED_VERSION_CHANGED.at(
            span,
            f"`{symbol.label}` was released as version {version.number}, "
            "but has lost its `@version`",
            help="put its version annotations back: without them no later change is checked",
        )


def _verdict(change: Change | None) -> str:
    if change is None:
        return "some of its members cannot be seen, so the kind of change is not known"
    if UpgradeKind.REVISES in change.legal_as:
        return "the change is a legal revision"
    more = len(change.reasons[_REASONS_SHOWN:])
    reasons = "; ".join(change.reasons[:_REASONS_SHOWN]) + (f"; and {more} more" if more else "")
    if change.legal_as:
        return f"the change is a legal evolution: it {reasons}"
    return f"the change is a break, neither a revision nor an evolution: it {reasons}"


def _remedy(
    symbol: ClassSymbol, file: JavaFile, old: Row, change: Change | None
) -> tuple[str, Fix | None]:
    table, target = file.program.derived(VersionTable), old.version.number
    if old.is_final:
        return "undo the change: this is a `@finalversion`, which has no upgrades", None
    if change is None:
        return "give it a new `@version` with `@revises` or `@evolves`, or undo the change", None
    if not change.legal_as:
        return f"keep what version {target} offers, and add the new beside it", None
    taken = kinds_taken(table, old.version)
    kind = next((each for each in change.legal_as if each not in taken), None)
    if kind is None:
        return f"another version already {change.legal_as[0]} this one: change that instead", None
    if reason := obstacle(table, symbol, old):
        return f"{reason}: undo the change, and make it in a new class beside this one", None
    number = number_after(table.numbers(old.version.name)[-1])
    header = f'`@version("{number}") @{kind}("{target}")`'
    why = "" if kind is change.legal_as[0] else f"version {target} has a revision already, so "
    edits = tuple(header_edits(symbol, file, number, kind, target))
    return f"{why}make it {header}; `--fix` writes that", Fix(f"Make it {header}", edits)
