from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.notation import spell_member, spell_type
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.releases.promises import can_be_extended, displaced
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.signatures import is_declared
from upgradej_lint.checks.upgrade.upgrades.steps import comparable_step, upgrade_words
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, MemberSignature
from upgradej_lint.syntax.modifiers import ABSTRACT, FINAL, PROTECTED, PUBLIC, STATIC
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import ClassKind

UPGRADE_BREAKS_CLIENTS = Rule(
    "upgrade-breaks-clients",
    "upgrade",
    Level.WARNING,
    "A legal upgrade in place may stop a client from compiling",
)
_ADVICE = (
    "announce a new abstract method with `@Forthcoming` first; "
    "write `@replaces` if this is meant as a break, or release it as it is"
)


@on_class(UPGRADE_BREAKS_CLIENTS, spelling=upgrade_words)
def upgrade_breaks_clients(symbol: ClassSymbol) -> Iterator[Finding]:
    """In the paper a client keeps the version that it extends. In place, it gets the new one."""
    table = symbol.outside.program.derived(VersionTable)
    for kind in UpgradeKind.REVISES, UpgradeKind.EVOLVES:
        step = comparable_step(symbol, kind)
        if step and displaced(table, step.old, symbol):
            old, new = step.old.signature, step.new.signature
            is_api = old.modifiers & (PUBLIC | PROTECTED)
            if is_api and (risks := [*_of_methods(old, new, symbol), *_of_cases(old, symbol)]):
                yield step.finding(UPGRADE_BREAKS_CLIENTS, risks, _ADVICE)


def _methods(signature: ClassSignature) -> dict[object, MemberSignature]:
    return {
        (each.name, each.erased_parameters(signature.type_parameters)): each
        for each in signature.members
        if each.kind in (NameKind.METHOD, NameKind.CONSTRUCTOR)
    }


def _of_methods(old: ClassSignature, new: ClassSignature, symbol: ClassSymbol) -> Iterator[str]:
    before, is_open = _methods(old), can_be_extended(old)
    for key, method in _methods(new).items():
        was, spelled = before.get(key), spell_member(method)
        if was is None:
            if is_open and method.modifiers & ABSTRACT and not _has_default(symbol, method):
                yield f"adds `{spelled}`, which its implementers lack"
        elif was.modifiers & (PUBLIC | PROTECTED):
            for each in was.throws:
                if each.is_checked and not is_declared(each, method.throws):
                    yield f"no longer throws `{spell_type(each.type)}` from `{spelled}`"
            is_overridable = is_open and method.type and not was.modifiers & (FINAL | STATIC)
            if is_overridable and was.modifiers & PROTECTED and method.modifiers & PUBLIC:
                yield f"widens `{spelled}`, which an override may keep protected"
    if old.kind is ClassKind.INTERFACE and is_open and _abstract(old) == 1 > _abstract(new):
        yield "leaves no abstract method for a lambda"


def _has_default(symbol: ClassSymbol, method: MemberSignature) -> bool:
    return any(each.decl.default for each in symbol.methods.get(method.name, ()))


def _abstract(signature: ClassSignature) -> int:
    return sum(bool(each.modifiers & ABSTRACT) for each in _methods(signature).values())


def _of_cases(old: ClassSignature, symbol: ClassSymbol) -> Iterator[str]:
    known = {each.name for each in old.members if each.kind is NameKind.FIELD}
    for name, field in symbol.fields.items():
        if field.decl.is_enum_constant and name not in known:
            yield f"adds `{name}`, which an exhaustive switch lacks"
