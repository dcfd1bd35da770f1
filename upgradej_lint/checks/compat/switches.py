"""What an exhaustive switch or a record pattern relied on (JLS 14.11.1.1, 14.30)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat import rules
from upgradej_lint.checks.compat.changes import SOURCE, Change
from upgradej_lint.checks.compat.conversions import is_readable_as
from upgradej_lint.checks.compat.pairs import Pair
from upgradej_lint.checks.compat.surface import is_sealed, permitted
from upgradej_lint.semantics.symbols import ClassSymbol
from upgradej_lint.syntax.tree import ClassKind

_ONLY = ", which breaks only exhaustive switches with no `default`"
_HELP = "add cases in a major release, or tell clients to write a `default` and ignore this rule"


def cases_added(pair: Pair) -> Iterator[Change]:
    old, new = pair.old, pair.new
    if old.decl.kind is ClassKind.ENUM:
        was = {name for name, each in old.fields.items() if each.decl.is_enum_constant}
        constants = (each for each in new.fields.values() if each.decl.is_enum_constant)
        if was and (added := [each for each in constants if each.name not in was]):
            message = f"`{old.label}` has gained {_listed([each.name for each in added])}{_ONLY}"
            yield pair.change(rules.SWITCH_CASE_ADDED, SOURCE, message, _HELP, new=added[0])
    elif cases := _cases(pair, old):
        if not _is_closed(new):
            word = "abstract" if is_sealed(new) else "sealed"
            message = f"`{old.label}` is no longer {word}{_ONLY}"
            yield pair.change(rules.SWITCH_CASE_ADDED, SOURCE, message, _HELP)
        elif heirs := [h.label for h in _subtypes(new) if h and not _is_covered(h, cases)]:
            message = f"`{old.label}` now permits {_listed(heirs)}{_ONLY}"
            yield pair.change(rules.SWITCH_CASE_ADDED, SOURCE, message, _HELP)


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
    for heir in _subtypes(symbol) if _is_closed(symbol) else ():
        found = heir and ({heir.key} if pair.before.has(heir) else _cases(pair, heir))
        if not found:
            return set()
        cases |= found
    return cases


def _is_covered(symbol: ClassSymbol, cases: set[str]) -> bool:
    if not cases.isdisjoint(symbol.ancestors):
        return True
    return _is_closed(symbol) and all(not h or _is_covered(h, cases) for h in _subtypes(symbol))


def components_changed(pair: Pair) -> Iterator[Change]:
    """A record pattern goes by position, whatever constructors and accessors are kept."""
    was, now = ([r.fields[c.name] for c in r.decl.components] for r in (pair.old, pair.new))
    if pair.old.decl.kind is not ClassKind.RECORD or (
        len(was) == len(now)
        and all(
            is_readable_as(pair.types, pair.new_type(new), pair.old_type(old))
            for old, new in zip(was, now, strict=True)
        )
    ):
        return
    message = f"the components of `{pair.old.label}` have changed, so old patterns do not match"
    help = "keep the components, and add a new record"
    yield pair.change(rules.RECORD_COMPONENTS_CHANGED, SOURCE, message, help)
