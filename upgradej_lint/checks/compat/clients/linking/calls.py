"""The dispatched calls that some code makes. A method that is missing fails only once called."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from upgradej_lint.checks.compat.clients.linking.descriptors import (
    Descriptor,
    descriptor_of,
    parsed,
)
from upgradej_lint.checks.compat.clients.readings import is_super, site_of
from upgradej_lint.readers.classfile.bundle import BundledClass
from upgradej_lint.readers.classfile.reader import blaming
from upgradej_lint.readers.classfile.references import linked_references
from upgradej_lint.readers.classfile.symbolic_references import Kind
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.declarations import Use, Wanted, uses_in
from upgradej_lint.syntax.names import NameKind


@dataclass(frozen=True, slots=True)
class Call:
    """`through` is the `dotted` name of the receiver's class. One with none may be of anything."""

    through: str = ""
    descriptor: Descriptor = ()


def dotted(name: str) -> str:
    """The same for a class's qualified name and its binary name."""
    return name.replace("/", ".").replace("$", ".")


def calls_in_sources(files: Iterable[JavaFile], name: str) -> Iterator[Call]:
    wanted = Wanted([(NameKind.METHOD, name)])
    for file in (each for each in files if name.encode() in each.source.code):
        try:
            for use in (each for each in uses_in(file, wanted) if not is_super(each.node)):
                yield from _possible_calls(use)
        except JavaSyntaxError:
            yield Call()


def _possible_calls(use: Use) -> Iterator[Call]:
    site = site_of(use)
    if use.target is None and (site is None or site.has_unknown_members):
        yield Call()
    for method in [use.target] if use.target else use.candidates:
        if isinstance(method, MethodSymbol) and method.is_virtual:
            through = site if site and site.is_subclass_of(method.owner) else method.owner
            yield Call(dotted(through.qualified_name), descriptor_of(method))


def calls_in_classes(classes: Iterable[BundledClass], name: str) -> Iterator[Call]:
    # A class file has its own encoding of some characters outside ASCII.
    for each in (c for c in classes if not name.isascii() or name.encode() in c.data):
        with blaming(each.place):
            found = linked_references(each.parse(), with_bridges=False)
        for to in (reference.to for reference in found):
            if to.kind is Kind.METHOD and to.name == name:
                yield Call(dotted(to.owner), parsed(to.descriptor))
