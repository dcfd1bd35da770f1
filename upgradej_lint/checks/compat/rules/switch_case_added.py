from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_sealed, permitted
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.syntax.tree import ClassKind

SWITCH_CASE_ADDED = Rule(
    "switch-case-added",
    "compat",
    Level.ERROR,
    "An enum or sealed type has a case that old switches lack",
)


_ONLY = ", which breaks only exhaustive switches with no `default`"


_HELP = "add cases in a major release, or tell clients to write a `default` and ignore this rule"


def cases_added(pair: Pair) -> Iterator[Change]:
    """JLS 14.11.1.1: an exhaustive switch relies on the old cases."""
    old, new = pair.old, pair.new
    if old.decl.kind is ClassKind.ENUM:
        was = {name for name, each in old.fields.items() if each.decl.is_enum_constant}
        constants = (each for each in new.fields.values() if each.decl.is_enum_constant)
        if was and (added := [each for each in constants if each.name not in was]):
            message = f"`{old.label}` has gained {_listed([each.name for each in added])}{_ONLY}"
            yield pair.change(SWITCH_CASE_ADDED, SOURCE, message, _HELP, new=added[0]).contrived()
    elif cases := _cases(pair, old):
        if not _is_closed(new):
            word = "abstract" if is_sealed(new) else "sealed"
            message = f"`{old.label}` is no longer {word}{_ONLY}"
            yield pair.change(SWITCH_CASE_ADDED, SOURCE, message, _HELP)
        elif subclasses := [h.label for h in _subtypes(new) if h and not _is_covered(h, cases)]:
            message = f"`{old.label}` now permits {_listed(subclasses)}{_ONLY}"
            yield pair.change(SWITCH_CASE_ADDED, SOURCE, message, _HELP)


def _listed(names: list[str]) -> str:
    *rest, last = (f"`{name}`" for name in names)
    return f"{', '.join(rest)} and {last}" if rest else last


def _is_closed(symbol: ClassSymbol) -> bool:
    return is_sealed(symbol) and symbol.is_abstract


def _subtypes(sealed: ClassSymbol) -> list[ClassSymbol | None]:
    """One that is also a supertype is not valid Java, and counts as unknown."""
    return [
        each if each and each.is_subclass_of(sealed) and not sealed.is_subclass_of(each) else None
        for each in permitted(sealed)
    ]


def _cases(pair: Pair, symbol: ClassSymbol) -> set[str]:
    """The subtypes with which a client could cover it; none if it could not."""
    cases: set[str] = set()
    for subclass in _subtypes(symbol) if _is_closed(symbol) else ():
        found = subclass and (
            {subclass.key} if pair.before.has(subclass) else _cases(pair, subclass)
        )
        if not found:
            return set()
        cases |= found
    return cases


def _is_covered(symbol: ClassSymbol, cases: set[str]) -> bool:
    if not cases.isdisjoint(symbol.ancestors):
        return True
    return _is_closed(symbol) and all(not h or _is_covered(h, cases) for h in _subtypes(symbol))
