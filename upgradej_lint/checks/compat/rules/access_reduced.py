from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.class_files import is_internal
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


def now_internal(pair: Pair, old: Symbol, new: Symbol) -> Change | None:
    """Kotlin's compiler refuses the use, but the class file still says `public`."""
    if not is_internal(new):
        return None
    message, help = f"`{old.label}` is now internal to its Kotlin module", removal_help(old)
    return pair.change(ACCESS_REDUCED, SOURCE, message, help, old, new, announced=old.is_leaving)
