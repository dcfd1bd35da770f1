"""The `[compat]` table of the config."""

from dataclasses import dataclass
from fnmatch import fnmatchcase

from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import spell


@dataclass(frozen=True, slots=True)
class CompatOptions:
    """What is left out of the API: packages by glob, annotations by simple or qualified name."""

    exclude_packages: tuple[str, ...] = ()
    exclude_annotations: tuple[str, ...] = ()
    include_tests: bool = False

    def excludes_package(self, package: str) -> bool:
        """`a.impl.*` covers `a.impl` as well as the packages below it."""
        names = package, f"{package}."
        return any(fnmatchcase(name, glob) for glob in self.exclude_packages for name in names)

    def excludes(self, symbol: Symbol) -> bool:
        """Whether it, or a class around it, has one of the annotations."""
        return any(
            f".{spell(each.outside.class_of(annotation.type), qualified=True)}".endswith(
                f".{name.removeprefix('@')}"
            )
            for name in self.exclude_annotations
            for each in symbol.enclosing()
            for annotation in each.decl.annotations
        )
