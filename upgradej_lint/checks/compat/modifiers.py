"""What fields, methods and classes have in common: removal, access and `static`."""

from upgradej_lint.checks.compat import rules
from upgradej_lint.checks.compat.changes import Change
from upgradej_lint.checks.compat.pairs import Pair
from upgradej_lint.semantics.symbols import Symbol
from upgradej_lint.syntax.modifiers import ACCESS, PRIVATE, PROTECTED, PUBLIC

_ACCESS = {PUBLIC: "public", PROTECTED: "protected", PRIVATE: "private"}


def removal_help(old: Symbol) -> str:
    if old.is_leaving:
        return "it was deprecated; name its replacement in the release notes"
    return "keep it for now, marked `@Deprecated`, and remove it in a later release"


def access_reduced(pair: Pair, old: Symbol, new: Symbol, breaks: tuple[str, ...]) -> Change:
    """JLS 13.4.3 and 13.4.7."""
    was, now = (_ACCESS.get(each.modifiers & ACCESS, "package-private") for each in (old, new))
    message = f"`{old.label}` was {was} and is now {now}"
    return pair.change(
        rules.ACCESS_REDUCED, breaks, message, removal_help(old), old, new,
        announced=old.is_leaving,
    )  # fmt: skip


def static_changed(pair: Pair, old: Symbol, new: Symbol, breaks: tuple[str, ...]) -> Change:
    """JLS 13.4.10 and 13.4.19."""
    message = f"`{old.label}` is {'now' if new.is_static else 'no longer'} static"
    help = "keep it as it was, and give the new form another name"
    return pair.change(rules.STATIC_CHANGED, breaks, message, help, old, new)
