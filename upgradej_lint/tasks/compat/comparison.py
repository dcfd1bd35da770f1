"""Compares the classes of two versions, here or in workers."""

from collections.abc import Iterator, Sequence
from typing import Final

from msgspec import Struct
from msgspec.structs import replace

from upgradej_lint.checks.compat.api.additions import additions
from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.checks.compat.api.surface import Surface
from upgradej_lint.checks.compat.clients.blame import Reported
from upgradej_lint.checks.compat.comparison.top_level import compare
from upgradej_lint.engine.findings import Finding
from upgradej_lint.engine.results import describe_failure
from upgradej_lint.engine.suppressions import Suppression, suppressions_in
from upgradej_lint.lazy import lazy
from upgradej_lint.readers.library import InputError
from upgradej_lint.running.workers.pool import run_all, worker_count
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import Type, Unknown
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.compat.copies import counterparts
from upgradej_lint.tasks.compat.sides import Version

# Comparing a class costs about as much as parsing this much source.
_BYTES_PER_CLASS: Final = 2_000


class Compared(Struct, frozen=True):
    """`unresolved` are the types in its API that nothing supplies."""

    name: str
    changes: tuple[Reported, ...] = ()
    has_additions: bool = False
    unresolved: frozenset[str] = frozenset()
    failure: str | None = None


class Comparer:
    def __init__(self, old: Version, new: Version) -> None:
        self._old, self._new = old, new

    def __reduce__(self) -> tuple[type["Comparer"], tuple[Version, Version]]:
        return Comparer, (self._old, self._new)

    @lazy
    def sides(self) -> tuple[Side, Side]:
        return self._old.side(), self._new.side()

    def over(self, names: Sequence[str]) -> list[Compared]:
        workers = worker_count(self._new.sources.settings.jobs, len(names) * _BYTES_PER_CLASS)
        return run_all(self, names, workers, "Comparing")

    def __call__(self, name: str) -> Compared:
        try:
            return self._compare(name)
        except InputError:
            raise
        except Exception as error:
            return Compared(name, failure=describe_failure(name, "the comparison", error))
        finally:
            for program in (side.program for side in self.sides):
                for file in list(program.opened)[:1]:
                    program.release(file)

    def _compare(self, name: str) -> Compared:
        pairs = counterparts(name, (self._old, self._new), self.sides)
        program = self.sides[1].program
        options, files = program.options(CompatOptions), program.files
        changes = [
            Reported.of(each, self._place(name))
            for old, new in pairs
            for each in compare(old, new, name, options)
        ]
        tops = [
            top
            for pair in pairs
            for side in pair
            if (top := side.find(name)) and top.modifiers & PUBLIC
            if Surface(side, options).shows(top.package)
            and not options.excludes_package(top.package)
        ]
        return Compared(
            name,
            tuple(
                replace(each, is_suppressed=is_suppressed(each.finding, file))
                for each in changes
                for file in [files.get(each.finding.span.path)]
            ),
            any(additions(old, new, name, options) for old, new in pairs),
            frozenset(t.name for top in tops for t in _api_types(top) if type(t) is Unknown),
        )

    def _place(self, name: str) -> Span:
        """For a class with no source: its class file in a folder, or else the jar."""
        has_it = self._new.compiled and self.sides[1].declares(name)
        version = self._new if has_it or not self._old.compiled else self._old
        side = self.sides[version is self._new]
        package, _, simple_name = name.rpartition(".")
        libraries = zip(version.compiled, side.compiled, strict=False)
        holding = (
            path for path, (each, _) in libraries if simple_name in each.class_names(package)
        )
        path = next(holding, version.compiled[0] if version.compiled else None)
        if path and path.is_dir():
            path /= f"{name.replace('.', '/')}.class"
        return Span(str(path or version.root), 1, 1, 1, 1)


def is_suppressed(finding: Finding, file: JavaFile | None) -> bool:
    return file is not None and any(
        each.name in (finding.rule, "compat") and each.covered([finding])
        for each in file.derived(_suppressions)
    )


def _suppressions(file: JavaFile) -> list[Suppression]:
    return list(suppressions_in(file))


def _api_types(top: ClassSymbol) -> Iterator[Type]:
    visible = PUBLIC | PROTECTED
    for owner in (each for each in top.with_nested() if each.modifiers & visible):
        for ancestor in owner.ancestors.values() if owner.has_unknown_supertype else ():
            yield from ancestor.symbol.supertypes
        for member in (each for each in owner.members if each.modifiers & visible):
            if isinstance(member, MethodSymbol):
                yield from map(erasure, (*member.parameter_types, member.result, *member.throws))
            elif isinstance(member, FieldSymbol):
                yield erasure(member.type)
