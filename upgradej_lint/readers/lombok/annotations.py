"""Which annotations are Lombok's. As for Lombok itself, the file's imports alone decide."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Final

from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import value_of
from upgradej_lint.syntax.modifiers import PRIVATE, PROTECTED, PUBLIC

_NAMES: Final = {
    "lombok": "AllArgsConstructor Builder Builder.Default Builder.ObtainVia Cleanup CustomLog Data "
    "Delegate EqualsAndHashCode EqualsAndHashCode.Exclude EqualsAndHashCode.Include Generated "
    "Getter Locked Locked.Read Locked.Write NoArgsConstructor NonNull RequiredArgsConstructor "
    "Setter Singular SneakyThrows Synchronized ToString ToString.Exclude ToString.Include Value "
    "With val var",
    "lombok.experimental": "Accessors Delegate ExtensionMethod FieldDefaults FieldNameConstants "
    "FieldNameConstants.Exclude FieldNameConstants.Include NonFinal PackagePrivate "
    "StandardException SuperBuilder Tolerate UtilityClass WithBy Wither var",
    "lombok.extern.apachecommons": "CommonsLog",
    "lombok.extern.flogger": "Flogger",
    "lombok.extern.jackson": "Jacksonized",
    "lombok.extern.java": "Log",
    "lombok.extern.jbosslog": "JBossLog",
    "lombok.extern.log4j": "Log4j Log4j2",
    "lombok.extern.slf4j": "Slf4j XSlf4j",
}
_KNOWN: Final = {f"{at}.{name}": name for at, names in _NAMES.items() for name in names.split()}
_LEVELS: Final = {"PUBLIC": PUBLIC, "PROTECTED": PROTECTED, "PRIVATE": PRIVATE, "NONE": None}


@dataclass(frozen=True, slots=True)
class Written:
    """One of Lombok's annotations, whose values Lombok takes only as literals."""

    node: tree.Annotation

    def values(self, element: str) -> tuple[tree.Expression, ...]:
        value = next((each.value for each in self.node.values if each.name == element), None)
        if isinstance(value, tree.ArrayInitializer):
            return value.elements
        return (value,) if value else ()

    def has(self, element: str) -> bool:
        return any(each.name == element for each in self.node.values)

    def texts(self, element: str) -> list[str]:
        literals = (each for each in self.values(element) if isinstance(each, tree.Literal))
        return [text for each in literals if isinstance(text := value_of(each), str)]

    def text(self, element: str, default: str = "") -> str:
        return next(iter(self.texts(element)), default)

    def flag(self, element: str, default: bool = False) -> bool:
        for each in self.values(element):
            return isinstance(each, tree.Literal) and each.text == "true"
        return default

    def access(self, element: str, default: int | None = PUBLIC) -> int | None:
        """None for `AccessLevel.NONE`."""
        for each in self.values(element):
            return _LEVELS.get(getattr(each, "name", ""), 0)
        return default

    def types(self, element: str) -> tuple[tree.TypeRef, ...]:
        return tuple(v.type for v in self.values(element) if isinstance(v, tree.ClassLiteral))

    def passed_on(self, element: str) -> tuple[tree.Annotation, ...]:
        """Those in `onMethod_ = @A`, or in the older `onMethod = @__(@A)`."""
        found = list(self.values(f"{element}_"))
        for each in self.values(element):
            found += Written(each).values("value") if isinstance(each, tree.Annotation) else ()
        return tuple(each for each in found if isinstance(each, tree.Annotation))


class Annotations:
    """`has_unknown` is set once one of Lombok's has been met that is not modelled."""

    def __init__(self, unit: tree.CompilationUnit) -> None:
        self._by_name = {i.name.rpartition(".")[2]: i.name for i in unit.imports if not i.on_demand}
        self._on_demand = [each.name for each in unit.imports if each.on_demand]
        self._own = {each.name for each in unit.classes}
        self.has_unknown = False

    def name_of(self, ref: tree.NamedTypeRef) -> str | None:
        """Without its package, as in `Builder.Default`. None if it is not Lombok's."""
        for name in self._meanings(tree.dotted_name(ref)):
            if name in _KNOWN:
                return _KNOWN[name]
        return None

    def among(self, annotations: Iterable[tree.Annotation]) -> dict[str, Written]:
        found = {}
        for each in annotations:
            if name := self.name_of(each.type):
                found[name] = Written(each)
            elif next(self._meanings(tree.dotted_name(each.type)), "").startswith("lombok."):
                self.has_unknown = True
        return found

    def _meanings(self, written: str) -> Iterator[str]:
        first, dot, rest = written.partition(".")
        if first in self._by_name:
            yield self._by_name[first] + dot + rest
        elif first not in self._own:
            yield written
            yield from (f"{each}.{written}" for each in self._on_demand)
