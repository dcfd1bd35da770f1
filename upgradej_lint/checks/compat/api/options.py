"""The `[compat]` table of the config, and the filters in it that say what is API."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from msgspec import Struct

from upgradej_lint.checks.compat.api.annotation_filters import AnnotationFilter, annotations_around
from upgradej_lint.checks.compat.api.policies import Strictness

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.class_symbols import ClassSymbol
    from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
    from upgradej_lint.semantics.model.symbols import Symbol


class CompatOptions(Struct, frozen=True):
    """API is what each `include` list that is set has, and no `exclude` list does."""

    exclude_packages: tuple[str, ...] = ()
    exclude_annotations: tuple[str, ...] = ()
    include_tests: bool = False
    include_unexported: bool = False
    exclude_paths: tuple[str, ...] = ()
    exclude_classes: tuple[str, ...] = ()
    exclude_members: tuple[str, ...] = ()
    include_paths: tuple[str, ...] = ()
    include_packages: tuple[str, ...] = ()
    include_classes: tuple[str, ...] = ()
    include_members: tuple[str, ...] = ()
    include_annotations: tuple[str, ...] = ()
    policy: Strictness = Strictness.STRICT
    baseline: str | None = None
    check_version: bool = False
    deprecation_releases: int = 0

    def faults(self) -> Iterator[tuple[str, str]]:
        if self.deprecation_releases < 0:
            yield "deprecation-releases", "it cannot be negative"
        for kind in "exclude", "include":
            for glob in getattr(self, f"{kind}_members"):
                if "#" not in glob:
                    yield f"{kind}-members", f"`{glob}` has no `#`, as `a.B#name` and `*#name` do"
            for text in getattr(self, f"{kind}_annotations"):
                if "(" in text and not AnnotationFilter.parse(text).values:
                    yield f"{kind}-annotations", f"write `{text}` as `API(status = INTERNAL)`"

    def excludes_package(self, package: str) -> bool:
        """`a.impl.*` covers `a.impl` as well as the packages below it."""
        return _is_left_out([package, f"{package}."], self.include_packages, self.exclude_packages)

    def excludes(self, symbol: Symbol) -> bool:
        """By its name, or by an annotation on it, on a class around it or on its package."""
        from upgradej_lint.semantics.model.class_symbols import ClassSymbol
        from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol

        if self.is_marked_out(symbol):
            return True
        if isinstance(symbol, ClassSymbol):
            return self._excludes_class(symbol)
        if self.include_annotations and not _is_annotated(symbol, self.include_annotations):
            return True
        if not (self.include_members or self.exclude_members):
            return False
        names = _names(symbol) if isinstance(symbol, FieldSymbol | MethodSymbol) else []
        return _is_left_out(names, self.include_members, self.exclude_members)

    def is_marked_out(self, symbol: Symbol) -> bool:
        """By an annotation. The members of such a class are no API even where inherited."""
        return bool(self.exclude_annotations) and _is_annotated(symbol, self.exclude_annotations)

    def _excludes_class(self, symbol: ClassSymbol) -> bool:
        """A class is kept for the sake of anything in it that is included."""
        from upgradej_lint.semantics.model.class_symbols import ClassSymbol
        from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol

        around = [each.qualified_name for each in symbol.enclosing() if type(each) is ClassSymbol]
        if _matches(around, self.exclude_classes):
            return True
        if not (self.include_classes or self.include_annotations or self.include_members):
            return False
        inside = list(symbol.with_nested())
        members = [
            m for c in inside for m in c.members if isinstance(m, FieldSymbol | MethodSymbol)
        ]
        annotated = (_is_annotated(e, self.include_annotations) for e in (*inside, *members))
        return (
            _is_left_out([*around, *(each.qualified_name for each in inside)], self.include_classes)
            or _is_left_out(
                [name for each in members for name in _names(each)], self.include_members
            )
            or (bool(self.include_annotations) and not any(annotated))
        )


def _is_left_out(names: list[str], include: tuple[str, ...], exclude: tuple[str, ...] = ()) -> bool:
    return _matches(names, exclude) or (bool(include) and not _matches(names, include))


def _matches(names: list[str], globs: Iterable[str]) -> bool:
    """In a glob, `[]` is an array."""
    plain = ("".join(each.split()).replace("...", "[]").replace("[]", "[[]]") for each in globs)
    return any(fnmatchcase(name, glob) for glob in plain for name in names)


def _names(member: FieldSymbol | MethodSymbol) -> list[str]:
    """With its parameters' qualified types, with their simple ones, and without them."""
    name, bracket, parameters = member.id.partition("(")
    return [member.id, name + bracket + re.sub(r"[\w$]+\.", "", parameters), name]


def _is_annotated(symbol: Symbol, filters: tuple[str, ...]) -> bool:
    return any(
        AnnotationFilter.parse(text).matches(annotation, scope)
        for annotation, scope in annotations_around(symbol)
        for text in filters
    )
