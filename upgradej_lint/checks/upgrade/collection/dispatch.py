"""`mbody` of upgradej figure 1: whose body a call runs."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.model import Dispatch, MethodBody, Mode, Place
from upgradej_lint.checks.upgrade.model.notation import spell_type
from upgradej_lint.checks.upgrade.model.versions import Version, VersionType
from upgradej_lint.checks.upgrade.table.declarations import version_of, version_type_of
from upgradej_lint.checks.upgrade.table.defaults import with_default
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.signatures import (
    ClassSignature,
    Form,
    MemberSignature,
    TypeSignature,
)
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.syntax.modifiers import ABSTRACT
from upgradej_lint.syntax.names import NameKind


@dataclass(frozen=True, slots=True)
class _Class:
    """A version that only the lock holds has no `symbol`, and a plain class no `version`."""

    signature: ClassSignature
    version: Version | None
    symbol: ClassSymbol | None

    def methods(self, name: str) -> list[MemberSignature]:
        return [m for m in self.signature.members if m.kind is NameKind.METHOD and m.name == name]


def dispatches(graph: VersionGraph, subject: Version | ClassSymbol, name: str) -> list[Dispatch]:
    """For each overload and each way of creating. A plain class is created upgradeable."""
    written = _class(graph, subject)
    modes = list(Mode) if isinstance(subject, Version) else [Mode.UPGRADEABLE]
    found = []
    for method in written.methods(name) if written else ():
        label = f"{name}({', '.join(map(spell_type, method.parameters))})"
        for mode in modes:
            version = subject if isinstance(subject, Version) else None
            yields = version and graph.yielded(version, mode)
            receiver = _class(graph, yields or subject)
            body = receiver and _mbody(graph, receiver, method, mode is not Mode.EXACT, ())
            if body:
                found.append(Dispatch(label, version, mode, yields, body))
    return found


def inherited_from(
    graph: VersionGraph, subclass: ClassSymbol, supertype: ClassType, *, is_upgradeable: bool
) -> Version | None:
    """The version in which the search for a body goes on. None for a plain or unknown one."""
    named = _named(subclass, supertype)
    start, may_be_revised = _start(graph, version_of(subclass), named) if named else (None, False)
    return graph.newest_revision(start) if start and is_upgradeable and may_be_revised else start


def body_run(
    graph: VersionGraph,
    version: Version,
    method: MethodSymbol,
    member_of: ClassSymbol,
    is_upgradeable: bool,
) -> MethodBody | None:
    """What `version` runs for a method that Java finds in another version's class."""
    holder, other = _class(graph, version), _class(graph, member_of)
    if holder is None or other is None:
        return None
    owner = _class(graph, method.owner)
    own = [m for m in method.owner.methods[method.name] if not m.is_private]
    listed = zip(own, owner.methods(method.name) if owner else (), strict=False)
    declared = next((each for symbol, each in listed if symbol is method), None)
    seen = declared and (_counterpart(other, declared) or _specialized(other, declared))
    return _mbody(graph, holder, seen, is_upgradeable, ()) if seen else None


def _specialized(holder: _Class, generic: MemberSignature) -> MemberSignature | None:
    """The method as a subclass inherits it, with type arguments in place of its variables."""
    count = len(generic.parameters)
    return next((m for m in holder.methods(generic.name) if len(m.parameters) == count), None)


def _class(graph: VersionGraph, subject: Version | ClassSymbol) -> _Class | None:
    if isinstance(subject, Version):
        row = graph.table.row(subject)
        return _Class(row.signature, subject, graph.table.declaration(subject)) if row else None
    signature = graph.table.of(subject)
    return _Class(signature, version_of(subject), subject) if signature else None


def _mbody(
    graph: VersionGraph,
    holder: _Class,
    wanted: MemberSignature,
    is_upgradeable: bool,
    below: tuple[_Class, ...],
) -> MethodBody | None:
    method = _counterpart(holder, wanted)
    if method is None or holder in below:
        return None
    is_abstract = bool(method.modifiers & ABSTRACT)
    if method.declared_in == holder.signature.name:
        return MethodBody(method.declared_in, holder.version, _place(holder, method), is_abstract)
    parents = ((*each, _counterpart(each[0], method)) for each in _parents(graph, holder))
    offers = [(parent, may_be_revised, m) for parent, may_be_revised, m in parents if m]
    same = [each for each in offers if each[2].declared_in == method.declared_in]
    # A signature knows nothing of the config, whose default may name another version's body.
    for parent, may_be_revised, inherited in same or (offers if holder.symbol else ()):
        revised = None
        if is_upgradeable and may_be_revised and parent.version:
            revised = _class(graph, graph.newest_revision(parent.version))
        for each in filter(None, (revised, parent)):
            if body := _mbody(graph, each, inherited, is_upgradeable, (*below, holder)):
                return body
    return MethodBody(method.declared_in, None, None, is_abstract)


def _parents(graph: VersionGraph, subclass: _Class) -> Iterator[tuple[_Class, bool]]:
    """Each direct supertype, and whether an upgradeable subclass sees its revisions."""
    for found in _supertypes(graph, subclass):
        subject, may_be_revised = (
            _start(graph, subclass.version, found)
            if isinstance(found, VersionType)
            else (found, False)
        )
        if subject and (parent := _class(graph, subject)):
            yield parent, may_be_revised


def _start(
    graph: VersionGraph, subclass: Version | None, named: VersionType
) -> tuple[Version | None, bool]:
    """A version that extends an earlier one of its own class only borrows that one's code."""
    named = with_default(graph.program, named)
    is_own = subclass is not None and subclass.name == named.name
    return graph.start(named), not is_own and not (named.exact and not named.since)


def _named(subclass: ClassSymbol, supertype: ClassType) -> VersionType | None:
    """Among the versions of one class, no default changes what a name means."""
    named, own, other = version_type_of(supertype), *map(version_of, (subclass, supertype.symbol))
    if named and named.is_gradual and own and other and own.name == other.name:
        return VersionType(other.name, since=other.number)
    return named


def _supertypes(graph: VersionGraph, subclass: _Class) -> Iterator[VersionType | ClassSymbol]:
    if subclass.symbol:
        for each in subclass.symbol.supertypes:
            if type(each) is ClassType:
                yield _named(subclass.symbol, each) or each.symbol
    elif subclass.version and (row := graph.table.row(subclass.version)):
        above = {each.name for each in row.signature.superclasses + row.signature.interfaces}
        for version in reversed(graph.versions[subclass.version.name]):
            earlier = graph.table.row(version) if version < subclass.version else None
            if earlier and earlier.signature.name in above:
                yield VersionType(version.name, (version.number,))
        yield from row.parents


def _counterpart(holder: _Class, wanted: MemberSignature) -> MemberSignature | None:
    """The same method in another class, where a parameter's type may still be a variable."""
    keys = list(map(_key, wanted.parameters))
    overloads = [(m, list(map(_key, m.parameters))) for m in holder.methods(wanted.name)]
    same = (method for method, own in overloads if own == keys)
    generic = (
        method
        for method, own in overloads
        if len(own) == len(keys)
        and all(
            mine == theirs or (mine.endswith("?") and theirs.startswith(mine[:-1]))
            for mine, theirs in zip(own, keys, strict=True)
        )
    )
    return next(same, None) or next(generic, None)


def _key(type_: TypeSignature) -> str:
    if type_.form is Form.ARRAY:
        return "[" + _key(type_.parts[0])
    if type_.form is Form.VARIABLE:
        return "?"
    return type_.qualifier.subject if type_.qualifier else type_.name


def _place(holder: _Class, method: MemberSignature) -> Place | None:
    """A signature lists a class's own overloads in the order of their declarations."""
    if holder.symbol is None:
        return None
    declared = [m for m in holder.symbol.methods.get(method.name, ()) if not m.is_private]
    own = [m for m in holder.methods(method.name) if m.declared_in == method.declared_in]
    pairs = zip(declared, own, strict=False)
    span = next((symbol.span for symbol, each in pairs if each is method), None)
    return Place(span.path, span.line) if span else None
