"""Holds from imports and module declarations."""

from collections.abc import Iterator

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.declarations import Wanted, uses_in
from upgradej_lint.semantics.uses.imports import importable
from upgradej_lint.semantics.uses.javadoc import linked_names
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind


def import_holds(
    file: JavaFile, used: set[Symbol], subjects: Subjects, *, is_edited: bool
) -> Iterator[Hold]:
    """An import of something in `used` needs no hold: those uses hold it, or it goes with them.

    Nor does one that is there for a Javadoc link, in a file where `advance` mends those.
    """
    classes = file.scope.classes
    inside = subjects.around(classes[0]) if len(classes) == 1 else ()
    for imported in file.unit.imports:
        site = Site(file.path, file.source.position(imported.start).line, inside)
        holds = list(_import_holds(file, imported, site, used, subjects))
        if not (holds and is_edited and _serves_links_alone(file, imported)):
            yield from holds
    if module := file.unit.module:
        site = Site(file.path, file.source.position(module.start).line)
        for package in (*module.exports, *(each.package for each in module.qualified_exports)):
            yield from _last_class(file, package, "the module declaration", site, subjects)
        for service in map(file.scope.class_of, module.services):
            for each in service.symbol.constructors if type(service) is ClassType else ():
                if each.arity == 0 and (key := subjects.removable(each)):
                    yield site.hold(Cause.USE, "the service loader calls it", key)


def _import_holds(
    file: JavaFile, imported: tree.Import, site: Site, used: set[Symbol], subjects: Subjects
) -> Iterator[Hold]:
    named = importable(file, imported)
    keys = [subjects.removable(each) for each in named]
    if keys and None not in keys and (imported.on_demand or used.isdisjoint(named)):
        yield site.hold(Cause.IMPORT, "this file imports it", *filter(None, keys))
    qualifier = file.scope.class_named(imported.name.rpartition(".")[0])
    for key in subjects.around(qualifier):
        goes_with_it = not imported.on_demand and all(key in subjects.around(m) for m in named)
        for user in (goes_with_it and _users(file, named, subjects)) or [site]:
            yield user.hold(Cause.IMPORT, "an import of this file names it", key)
    if imported.on_demand and not named:
        yield from _last_class(file, imported.name, "an import of this file", site, subjects)
    if imported.is_static and not imported.on_demand and not named:
        name = imported.name.rpartition(".")[2]
        for kind in NameKind.TYPE, NameKind.FIELD, NameKind.METHOD:
            for entry in subjects.named(kind, name, file.unit.package, file.path):
                yield site.doubt(
                    Cause.UNRESOLVED, "this import could not be resolved, and may be it", entry.key
                )


def _serves_links_alone(file: JavaFile, imported: tree.Import) -> bool:
    name, source = imported.name.rpartition(".")[2], file.source
    if imported.on_demand or any(source.places_of(name.encode(), file.unit.imports[-1].end)):
        return False
    return bool(importable(file, imported)) and name in linked_names(source.code)


def _users(file: JavaFile, named: list[Symbol], subjects: Subjects) -> list[Site]:
    """The places that may need an import of `named`; it goes when the last of them does."""
    return [
        Site(file.path, use.span.line, subjects.around(use.scope.owner))
        for use in uses_in(file, Wanted([each.declared_name for each in named]))
        if use.target is None or use.target in named
    ]


def _last_class(
    file: JavaFile, package: str, what: str, site: Site, subjects: Subjects
) -> Iterator[Hold]:
    """javac rejects the name of a package that has no class."""
    prefix = f"{package}." if package else ""
    keys = sorted(prefix + name for name in file.program.class_names(package))
    if keys and all(key in subjects.entries for key in keys):
        reason = f"{what} names the package `{package}`, which would have no class left"
        yield site.hold(Cause.IMPORT, reason, *keys)
