from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.criteria.conversions import is_readable_as
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.syntax.tree import ClassKind

RECORD_COMPONENTS_CHANGED = Rule(
    "record-components-changed", "compat", Level.ERROR, "A record has other components"
)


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
    yield pair.change(RECORD_COMPONENTS_CHANGED, SOURCE, message, help)
