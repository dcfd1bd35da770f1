"""Type variables that say what marks cannot, and pass through Java's substitution unharmed."""

from collections.abc import Iterable

from upgradej_lint.checks.upgrade.model.versions import VersionType
from upgradej_lint.checks.upgrade.table.declarations import version_of, version_type_of
from upgradej_lint.checks.upgrade.table.defaults import with_default
from upgradej_lint.checks.upgrade.table.rows import parents_of
from upgradej_lint.semantics.model.substitution import upper_bounds
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import UNKNOWN, ClassType, Type, TypeVariable


class Pinned(TypeParameterSymbol):
    """A class type whose versions are not written on it, such as the type of `this`."""

    def __init__(self, type_: ClassType, versions: VersionType) -> None:
        super().__init__(type_.symbol.name, lambda: (type_,))
        self.versions = versions


class Inferred(TypeParameterSymbol):
    """A type that nobody wrote. It may be any that holds all `sources` and fits all `limits`."""

    def __init__(self, sources: Iterable[Type], limits: tuple[Type, ...] = ()) -> None:
        self.sources = tuple(dict.fromkeys(sources))
        self.limits = limits
        super().__init__("?", lambda: self.sources if len(self.sources) == 1 else (UNKNOWN,))


def alternatives(type_: Type) -> list[Type]:
    """The types that an inferred one was made from."""
    if type(type_) is TypeVariable and isinstance(type_.symbol, Inferred) and type_.symbol.sources:
        return [each for source in type_.symbol.sources for each in alternatives(source)]
    return [type_]


def own_versions(type_: Type) -> VersionType | None:
    """Those of a versioned class's type; None for a subclass's, and for any other."""
    written = written_versions(type_)
    if written and type(type_) is ClassType:
        return with_default(type_.symbol.outside.program, written)
    return written


def written_versions(type_: Type) -> VersionType | None:
    """As `own_versions`, before the config's defaults."""
    match type_:
        case TypeVariable(Pinned() as pinned):
            return pinned.versions
        case ClassType():
            return version_type_of(type_)
    return None


def nearest_versions(type_: Type) -> list[VersionType]:
    """Its own version type or else, for a subclass or a type variable, the nearest above it."""
    if own := own_versions(type_):
        return [own]
    if type(type_) is ClassType:
        parents = () if version_of(type_.symbol) else parents_of(type_.symbol)
        return [with_default(type_.symbol.outside.program, each) for each in parents]
    bounds = type_.symbol.bounds if type(type_) is TypeVariable else upper_bounds(type_)
    return [each for bound in bounds if bound is not type_ for each in nearest_versions(bound)]
