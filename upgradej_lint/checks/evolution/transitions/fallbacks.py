"""What a class is left with once its deprecated methods are gone (FJ-ADF figure 14)."""

from upgradej_lint.semantics.lookup.overriding import displaced_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.syntax import tree


def is_deprecated_implementation(method: MethodSymbol) -> bool:
    return method.is_virtual and not method.is_abstract and method.deprecation is not None


def fallback(method: MethodSymbol, owner: ClassSymbol) -> MethodSymbol | None:
    """The lasting method that `owner` would inherit in place of this one (JLS 8.4.8)."""
    lasting = [other for other in displaced_by(method, owner) if not other.is_leaving]
    nearest = [m for m in lasting if not any(_yields_to(m, other) for other in lasting)]
    # A superclass's method wins over an interface's, and an abstract one over an unrelated default.
    return min(nearest, key=lambda m: (m.owner.is_interface, not m.is_abstract), default=None)


def _yields_to(method: MethodSymbol, other: MethodSymbol) -> bool:
    """Whether `other` is declared in a subtype. An interface's never displaces a class's."""
    if method.owner is other.owner or (other.owner.is_interface and not method.owner.is_interface):
        return False
    return other.owner.is_subclass_of(method.owner)


def only_throws(method: MethodSymbol) -> bool:
    """The do-not-call idiom, where the deprecation warns callers and announces no removal."""
    if method.file is None or method.code is None:
        return False
    match method.file.lower(method.code):
        case tree.Block(statements=[tree.Throw()]):
            return True
    return False
