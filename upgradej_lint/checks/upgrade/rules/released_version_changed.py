from collections.abc import Iterator

from upgradej_lint.checks.upgrade.lock.entries import Lock, released_names, retired_names
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version
from upgradej_lint.checks.upgrade.releases.change import (
    change_between,
    obstacle,
    verdict,
)
from upgradej_lint.checks.upgrade.releases.code import code_of, is_same_code
from upgradej_lint.checks.upgrade.releases.header import number_after
from upgradej_lint.checks.upgrade.releases.promises import can_be_extended
from upgradej_lint.checks.upgrade.releases.remedy import Remedy, remedy
from upgradej_lint.checks.upgrade.releases.risks import new_duties
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.program.program import Program

RELEASED_VERSION_CHANGED = Rule(
    "released-version-changed", "upgrade", Level.ERROR, "The code of a released version has changed"
)


def _version_words(program: Program) -> set[str]:
    return program.spellings(["version"]) if program.options(Lock).entries else set()


@on_class(RELEASED_VERSION_CHANGED, spelling=_version_words)
def released_version_changed(symbol: ClassSymbol) -> Iterator[Finding]:
    """The class table only grows: code that was checked against a version stays checked."""
    version, file, span = version_of(symbol), file_of(symbol), symbol.span
    if version is None or span is None:
        return
    table = file.program.derived(VersionTable)
    released, row = table.released(version), table.row_of(symbol)
    if released is None or row is None:
        return
    name, later = simple_name(version.name), _later_release(table, symbol, version)
    old = later or released.row
    if later:
        fault = f"`{name}` says version {version.number}, but {old.version.number} was released"
    elif not is_same_code(released.code, code_of(symbol, file)):
        fault = f"version {version.number} of `{name}` has changed since its release"
    else:
        fault = ""
    change = change_between(table, old, row, symbol)
    is_legal = change and change.legal_as
    if not fault and (
        change is None or (is_legal and not _has_silent_duty(table, old, row, symbol))
    ):
        return
    fault = fault or (
        f"version {version.number} of `{name}` has changed since its release, "
        "through a class that it extends or names"
    )
    finding = RELEASED_VERSION_CHANGED.at(span, f"{fault}; {verdict(change)}")
    found = remedy(table, symbol, old, _following(table, version), change)
    if (found.fix or found.suggestion) and (reason := obstacle(table, symbol, old)):
        found = Remedy(f"{reason}: undo the change, and make it in a new class beside this one")
    yield found.given_to(finding)


def _following(table: VersionTable, version: Version) -> Version:
    """Side-by-side versions may be edited together, so each earlier one has a number saved."""
    numbers = table.numbers(version.name)
    number = number_after(numbers[-1])
    for earlier in (Version(version.name, each) for each in numbers if each < version.number):
        symbol = table.declaration(earlier)
        released = table.released(earlier) if symbol and symbol.file else None
        if (
            symbol
            and released
            and not is_same_code(released.code, code_of(symbol, file_of(symbol)))
        ):
            number = number_after(number)
    return Version(version.name, number)


def _has_silent_duty(table: VersionTable, old: Row, new: Row, symbol: ClassSymbol) -> bool:
    """Whether it has gained an abstract method from a supertype that will not report that."""
    for method in new_duties(old.signature, new.signature, symbol):
        above = symbol.ancestors.get(method.declared_in)
        row = above and table.row_of(above.symbol)
        if above and above.symbol.file and not (row and can_be_extended(row.signature)):
            return True
    return False


def _later_release(table: VersionTable, symbol: ClassSymbol, version: Version) -> Row | None:
    """A revert or a merge may bring back the header of a version that was since edited in place."""
    program = file_of(symbol).program
    last = program.derived(released_names).get(symbol.qualified_name)
    if last is None or last.name != version.name or last <= version:
        return None
    whole = program.whole.derived(VersionTable)
    higher = (Version(last.name, n) for n in whole.numbers(last.name) if n > version.number)
    names = {each.qualified_name for v in higher for each in whole.declarations(v) if each.file}
    released = table.released(last)
    is_gone = program.options(Lock).is_covered and symbol.qualified_name not in names
    return released.row if released and is_gone else None


@on_class(RELEASED_VERSION_CHANGED, spelling=_version_words)
def released_version_removed(symbol: ClassSymbol) -> Iterator[Finding]:
    """An upgrade that has lost its `@version` is an `annotation-misuse`."""
    program, span = symbol.outside.program, symbol.span
    version = program.derived(released_names).get(symbol.qualified_name)
    if version is None or span is None or symbol.is_local:
        return
    if version.name in program.derived(retired_names):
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
            help="put its version annotations back, or stop versioning it with "
            f"`ujlint release --retire {version.name}`",
        )
