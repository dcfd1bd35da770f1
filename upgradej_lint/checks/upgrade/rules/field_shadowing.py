from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.lock.entries import released_names
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.table.enclosing_version import is_released
from upgradej_lint.checks.upgrade.table.inheritance import hidden_fields
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.syntax.names import NameKind

FIELD_SHADOWING = Rule(
    "field-shadowing", "upgrade", Level.ERROR, "A versioned class hides an inherited field"
)


@on_class(FIELD_SHADOWING, spelling=annotation_words)
def field_shadowing(symbol: ClassSymbol) -> Iterator[Finding]:
    """Class definition typing: a class's fields and its superclass's are disjoint."""
    if version_of(symbol) is None or is_released(symbol):
        return
    table = symbol.outside.program.derived(VersionTable)
    for name, hidden in hidden_fields(table, symbol).items():
        if _was_released_so(table, symbol, name):
            continue
        holders = (each.symbol for each in symbol.ancestors.values() if each.symbol is not symbol)
        fields = [each.fields[name] for each in holders if name in each.fields]
        if span := symbol.fields[name].span:
            yield FIELD_SHADOWING.at(
                span,
                f"`{symbol.label}.{name}` hides `{simple_name(hidden.declared_in)}.{name}`",
                related=[each.labelled("inherited from here") for each in fields[:1]],
                help="use the inherited field, or give this one another name",
            )


def _was_released_so(table: VersionTable, symbol: ClassSymbol, name: str) -> bool:
    """A field that is released could not be renamed without a break."""
    last = symbol.outside.program.derived(released_names).get(symbol.qualified_name)
    released = last and table.released(last)
    own = NameKind.FIELD, name, symbol.qualified_name
    members = released.row.signature.members if released else ()
    return any((each.kind, each.name, each.declared_in) == own for each in members)
