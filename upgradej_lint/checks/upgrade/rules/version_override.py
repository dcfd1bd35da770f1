from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import versioned_words
from upgradej_lint.checks.upgrade.model.notation import (
    simple_name,
    spell_member,
    spell_type,
    spell_version_type,
)
from upgradej_lint.checks.upgrade.model.versions import Number, VersionType
from upgradej_lint.checks.upgrade.table.declarations import upgrades_of, version_of, version_type_of
from upgradej_lint.checks.upgrade.table.defaults import with_default
from upgradej_lint.checks.upgrade.table.enclosing_version import is_released
from upgradej_lint.checks.upgrade.table.inheritance import offered
from upgradej_lint.checks.upgrade.table.rows import UNREADABLE, VersionTable
from upgradej_lint.checks.upgrade.upgrades.signatures import same_versions
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import (
    ClassSignature,
    MemberSignature,
    Qualifier,
    TypeSignature,
)
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.modifiers import ABSTRACT, STATIC
from upgradej_lint.syntax.names import NameKind

VERSION_OVERRIDE = Rule(
    "version-override",
    "upgrade",
    Level.ERROR,
    "An override changes a versioned type, or is missing",
)


@on_class(VERSION_OVERRIDE, spelling=versioned_words)
def version_override(symbol: ClassSymbol) -> Iterator[Finding]:
    """Method definition typing: an override has the very types of the method that it overrides."""
    file = file_of(symbol)
    program = file.program
    if file is None or not file.spells(program.derived(_words)) or is_released(symbol):
        return
    table = program.derived(VersionTable)
    if (subclass := table.of(symbol)) is None:
        return
    inherited = [m for parent, m in offered(table, symbol) if not _is_upgraded_by(parent, symbol)]
    for name, methods in symbol.methods.items():
        own = (m for m in subclass.members if m.kind is NameKind.METHOD and m.name == name)
        for method, new in zip((m for m in methods if not m.is_private), own, strict=False):
            overridden = (old for old in inherited if _overrides(new, old, subclass))
            changes = ((old, pair) for old in overridden for pair in _changes(program, old, new))
            if (change := next(changes, None)) and method.span:
                old, (before, after) = change
                holder = f"{simple_name(old.declared_in)}.{name}"
                yield VERSION_OVERRIDE.at(
                    method.span,
                    f"`{method.label}` has `{spell_type(after)}` "
                    f"where `{holder}` has `{spell_type(before)}`",
                    related=[
                        each.labelled("overridden here") for each in overridden_by(method)[:1]
                    ],
                    help=f"write `{spell_type(before)}`: callers of `{holder}` rely on it",
                )
    yield from _unimplemented(table, symbol, subclass)


def _words(program: Program) -> set[bytes]:
    return {word.encode() for word in versioned_words(program)}


def _is_upgraded_by(parent: ClassType, symbol: ClassSymbol) -> bool:
    """The signature rules compare an upgrade with its own earlier versions."""
    own, other = version_of(symbol), version_of(parent.symbol)
    return own is not None and other is not None and own.name == other.name


def _overrides(new: MemberSignature, old: MemberSignature, subclass: ClassSignature) -> bool:
    if (old.kind, old.name) != (new.kind, new.name) or old.modifiers & STATIC:
        return False
    return old.erased_parameters(subclass.type_parameters) == new.erased_parameters(
        subclass.type_parameters
    )


def _changes(
    program: Program, old: MemberSignature, new: MemberSignature
) -> Iterator[tuple[TypeSignature, TypeSignature]]:
    pairs = list(zip((*old.parameters, old.type), (*new.parameters, new.type), strict=True))
    for before, after in pairs:
        if before is None or after is None or before.form is not after.form:
            continue
        one, other = before.qualifier, after.qualifier
        is_one_class = one and other and one.subject == other.subject
        if (
            one
            and other
            and is_one_class
            and not same_versions(_terms(program, one), _terms(program, other))
        ):
            yield before, after
        if is_one_class or before.name == after.name:
            pairs += zip(before.parts, after.parts, strict=False)


def _terms(program: Program, qualifier: Qualifier) -> tuple[str, ...]:
    if not qualifier.terms:
        return with_default(program, VersionType(qualifier.subject)).terms
    known = program.derived(VersionTable).numbers(qualifier.subject)
    is_known = all(Number.parse(term[:-1]) in known for term in qualifier.terms)
    return qualifier.terms if is_known else (UNREADABLE,)


def _unimplemented(
    table: VersionTable, symbol: ClassSymbol, subclass: ClassSignature
) -> Iterator[Finding]:
    """javac sees one declaration of a supertype, which may not be the version that is named."""
    if upgrades_of(symbol) or not subclass.is_complete or not symbol.must_be_complete:
        return
    missing = [m for m in subclass.members if m.kind is NameKind.METHOD and m.modifiers & ABSTRACT]
    for parent, member in offered(table, symbol) if missing else ():
        named = version_type_of(parent)
        if named and named.numbers and member in missing and symbol.span:
            yield VERSION_OVERRIDE.at(
                symbol.span,
                f"`{symbol.label}` does not implement `{spell_member(member)}` "
                f"of `{spell_version_type(named)}`",
                help="implement it, or name a version that does not ask for it",
            )
            return
