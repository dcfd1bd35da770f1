from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.wording import removal_help
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.syntax.modifiers import ACCESS, PRIVATE, PROTECTED, PUBLIC

ACCESS_REDUCED = Rule(
    "access-reduced", "compat", Level.ERROR, "A declaration is less accessible than it was"
)


_ACCESS = {PUBLIC: "public", PROTECTED: "protected", PRIVATE: "private"}


def access_reduced(pair: Pair, old: Symbol, new: Symbol, breaks: tuple[str, ...]) -> Change:
    """JLS 13.4.3 and 13.4.7."""
    was, now = (_ACCESS.get(each.modifiers & ACCESS, "package-private") for each in (old, new))
    message = f"`{old.label}` was {was} and is now {now}"
    return pair.change(
        ACCESS_REDUCED, breaks, message, removal_help(old), old, new,
        announced=old.is_leaving,
    )  # fmt: skip
