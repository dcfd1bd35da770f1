from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.types import spell

FIELD_HIDDEN = Rule(
    "field-hidden",
    "compat",
    Level.ERROR,
    "A new field hides an inherited one, or makes it ambiguous",
)


def field_hidden(
    pair: Pair, old: FieldSymbol, new: FieldSymbol, breaks: tuple[str, ...], *, is_ambiguous: bool
) -> Change:
    """Section 2 of the paper: the old name now finds `new`, or both (JLS 8.3)."""
    verb = "makes ambiguous" if is_ambiguous else "hides"
    message = f"`{spell(new.type)} {new.label}` {verb} `{spell(old.type)} {old.label}`"
    return pair.change(FIELD_HIDDEN, breaks, message, "give the new field another name", old, new)
