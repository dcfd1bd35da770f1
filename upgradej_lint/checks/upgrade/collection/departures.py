"""Where Java parts from the paper: a name binds one class, whatever its annotations ask for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final

from upgradej_lint.checks.upgrade.collection.dispatch import body_run, inherited_from
from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.model import MethodBody
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.declarations import version_of, version_type_of
from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import file_of

_SUPER_CALL: Final = re.compile(r"\bsuper\s*(?:\.|::)\s*(?:<[^;(]*>\s*)?([\w$]+)")


def differs(
    graph: VersionGraph, named: ClassSymbol, wanted: Version, user: ClassSymbol | None
) -> bool:
    """Whether code in `user` that names the one class is sure not to get the version `wanted`.

    Where source roots declare one name, only a build says which of them is loaded.
    """
    if version_of(named) == wanted or graph.is_ill_formed(wanted.name):
        return False
    program, other = graph.program, graph.table.declaration(wanted)
    if not (other and other.file and named.file and other.qualified_name == named.qualified_name):
        return True
    return (user is not None and named in user.enclosing()) or program.whole is not program


@dataclass(frozen=True, slots=True)
class Departure:
    """`subclass` inherits from `supertype` in Java, and from `wanted` in the paper.

    So where the paper runs `expected`, Java runs `method`.
    """

    subclass: ClassSymbol
    supertype: ClassType
    written: Version
    wanted: Version
    method: MethodSymbol
    expected: MethodBody


def runs_upgradeable(graph: VersionGraph, symbol: ClassSymbol) -> bool:
    """Once a version is revised, its own objects are all exact."""
    version = version_of(symbol)
    return version is None or graph.newest_revision(version) == version


def departures(
    graph: VersionGraph, symbol: ClassSymbol, *, is_upgradeable: bool
) -> Iterator[Departure]:
    """The nearest on each path up from the class of an object, where some call can tell."""
    paths: list[tuple[ClassSymbol, ...]] = [(symbol,)]
    seen = {symbol}
    for path in paths:
        subclass = path[-1]
        for supertype in subclass.supertypes:
            if type(supertype) is not ClassType or supertype.symbol in seen:
                continue
            written = inherited_from(graph, subclass, supertype, is_upgradeable=False)
            wanted = inherited_from(graph, subclass, supertype, is_upgradeable=is_upgradeable)
            if wanted and _is_namesake(graph, supertype, wanted):
                written = wanted = None
            if written and wanted and differs(graph, supertype.symbol, wanted, subclass):
                for method in _reached(path, supertype.symbol):
                    expected = body_run(graph, wanted, method, supertype.symbol, is_upgradeable)
                    if expected and _is_another(expected, method):
                        yield Departure(subclass, supertype, written, wanted, method, expected)
                        break
            elif not wanted or wanted == version_of(supertype.symbol):
                seen.add(supertype.symbol)
                paths.append((*path, supertype.symbol))


def _is_namesake(graph: VersionGraph, supertype: ClassType, wanted: Version) -> bool:
    """An unannotated name is content with whichever class of that name the build supplies."""
    admitted, other = version_type_of(supertype), graph.table.declaration(wanted)
    return bool(admitted and admitted.is_gradual and other and other.key == supertype.symbol.key)


def _reached(path: tuple[ClassSymbol, ...], parent: ClassSymbol) -> Iterator[MethodSymbol]:
    """The methods of `parent` that the classes below it inherit, or call through `super`."""
    inherited = set(all_member_methods(path[0]))
    texts = (file_of(each).text(each.decl) for each in path if each.file)
    called = {name for text in texts for name in _SUPER_CALL.findall(text)}
    for method in all_member_methods(parent):
        if method.is_virtual and (method in inherited or method.name in called):
            yield method


def _is_another(expected: MethodBody, method: MethodSymbol) -> bool:
    if expected.is_abstract and method.is_abstract:
        return False
    if expected.owner != method.owner.qualified_name:
        return True
    return expected.version is not None and expected.version != version_of(method.owner)
