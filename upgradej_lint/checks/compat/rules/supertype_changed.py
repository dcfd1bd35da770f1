from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.substitution import as_super
from upgradej_lint.semantics.model.types import spell

SUPERTYPE_CHANGED = Rule(
    "supertype-changed", "compat", Level.ERROR, "A supertype has other type arguments"
)


def supertype_changed(pair: Pair, ancestor: ClassSymbol) -> Change:
    """JLS 4.10.2: the class is still below `ancestor`, but with other type arguments."""
    was, now = spell(pair.old.ancestors[ancestor.key]), pair.new.ancestors[ancestor.key]
    seen = as_super(pair.new_site, now.symbol) or now
    message = f"`{pair.old.label}` was a `{was}`, and to old clients is now a `{spell(seen)}`"
    return pair.change(SUPERTYPE_CHANGED, SOURCE, message, f"keep `{was}` among its supertypes")
