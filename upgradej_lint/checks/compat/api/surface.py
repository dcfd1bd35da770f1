"""What a client in another package can name, extend and override (JLS 6.6, 8.1.1)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.class_files import is_internal
from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.semantics.lookup.members import member_class, member_methods
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC, SEALED
from upgradej_lint.syntax.tree import ClassKind


def is_public(symbol: Symbol) -> bool:
    return bool(symbol.modifiers & PUBLIC)


def is_visible(symbol: Symbol) -> bool:
    return bool(symbol.modifiers & (PUBLIC | PROTECTED))


def is_sealed(symbol: Symbol) -> bool:
    return bool(symbol.modifiers & SEALED)


def is_extensible(symbol: ClassSymbol) -> bool:
    """Whether a client that can name it can extend it directly."""
    if symbol.decl.kind is ClassKind.INTERFACE:
        return not is_sealed(symbol)
    is_open = symbol.decl.kind is ClassKind.CLASS and not symbol.is_final and not is_sealed(symbol)
    return is_open and any(map(is_visible, symbol.constructors))


def methods_of(owner: ClassSymbol, name: str) -> list[MethodSymbol]:
    """JLS 9.2: an interface has only the public methods of `Object`."""
    methods = member_methods(owner, name)
    return [m for m in methods if is_public(m) or not owner.is_interface or m.owner.key != OBJECT]


def permitted(sealed: ClassSymbol) -> list[ClassSymbol | None]:
    """JLS 8.1.6. None stands for one that cannot be resolved."""
    if sealed.decl.permits or not sealed.file:
        found = map(sealed.header_scope.class_of, sealed.decl.permits)
        return [each.symbol if type(each) is ClassType else None for each in found]
    return [
        each
        for each in sealed.file.classes()
        if any(type(parent) is ClassType and parent.symbol is sealed for parent in each.supertypes)
    ]


class Surface:
    """The API of one side."""

    def __init__(self, side: Side, options: CompatOptions) -> None:
        self.side = side
        self.options = options
        self._extenders: dict[ClassSymbol, list[ClassSymbol]] = {}

    def has(self, symbol: ClassSymbol) -> bool:
        """Whether a client can name this class by its canonical name."""
        if symbol.outer:
            return self.has(symbol.outer) and self.offers(symbol.outer, symbol)
        is_excluded = self.options.excludes_package(symbol.package) or self.options.excludes(symbol)
        is_exported = is_public(symbol) and self.shows(symbol.package)
        return is_exported and not is_excluded and not is_internal(symbol)

    def shows(self, package: str) -> bool:
        """A module's declaration does not bind clients on the class path."""
        return self.options.include_unexported or self.side.exports(package)

    def offers(self, owner: ClassSymbol, member: Symbol) -> bool:
        """Whether a client can use this member of the API class `owner`."""
        if member.is_private or not is_visible(member) or self.options.excludes(member):
            return False
        if is_internal(member):
            return False
        if isinstance(member, MethodSymbol) and member.is_constructor:
            return is_extensible(owner) or (is_public(member) and not owner.is_abstract)
        return is_public(member) or bool(self.extenders(owner))

    def member_classes(self, owner: ClassSymbol) -> Iterator[ClassSymbol]:
        """Those that it declares, and those it inherits that have no other name in the API."""
        names = {name: None for each in owner.ancestors.values() for name in each.symbol.classes}
        for name in names:
            found = member_class(owner, name)
            if (
                found
                and self.offers(owner, found)
                and (found.outer is owner or not self.has(found))
            ):
                yield found

    def is_overridable(self, owner: ClassSymbol, method: MethodSymbol) -> bool:
        if not method.is_virtual or method.is_final:
            return False
        return any(method in member_methods(each, method.name) for each in self.extenders(owner))

    def extenders(self, symbol: ClassSymbol) -> list[ClassSymbol]:
        """The classes through which a client can inherit from an API class."""
        if is_extensible(symbol):
            return [symbol]
        if symbol not in self._extenders:
            self._extenders[symbol] = []  # A nested subclass is API only if its outer class is.
            subclasses = self._subclasses(symbol)
            self._extenders[symbol] = [h for h in subclasses if is_extensible(h) and self.has(h)]
        return self._extenders[symbol]

    def _subclasses(self, symbol: ClassSymbol) -> list[ClassSymbol]:
        """A class with no accessible constructor can be extended only in its own package."""
        if symbol.is_final or symbol.decl.kind not in (ClassKind.CLASS, ClassKind.INTERFACE):
            return []
        subclasses: list[ClassSymbol] = []
        if is_sealed(symbol):
            for each in filter(None, permitted(symbol)):
                if each.is_subclass_of(symbol) and not symbol.is_subclass_of(each):
                    is_enough = is_extensible(each) and self.has(each)
                    subclasses += [each] if is_enough else self._subclasses(each)
            return subclasses
        tops = [symbol.outermost]
        if not symbol.constructors or not all(each.is_private for each in symbol.constructors):
            tops = list(filter(None, map(self.side.find, self.side.names_in(symbol.package))))
        nested = (
            each for top in tops if isinstance(top, ClassSymbol) for each in top.with_nested()
        )
        return [each for each in nested if each is not symbol and each.is_subclass_of(symbol)]
