"""The declarations that may take an annotation, and where it is written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import Final

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.purity.points_to import is_changeable
from upgradej_lint.checks.ownership.purity.promises import only_reads_parameter
from upgradej_lint.checks.ownership.purity.side_effects import may_change
from upgradej_lint.checks.ownership.universes.implementations import overriders_in_sight
from upgradej_lint.checks.ownership.universes.types import mentions_rep, written_mark
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.model.types import VOID, ArrayType, ClassType, Type
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Span

_CONTAINERS: Final = ("java.util.Collection", "java.util.Map")
_CREATIONS: Final = tree.New, tree.NewArray, tree.ArrayInitializer


class Role(Enum):
    FIELD = auto()
    SUPPORT = auto()  # A signature, or an inner class's field, that a field's rep passes.
    SIGNATURE = auto()


@dataclass(frozen=True, slots=True)
class Insertion:
    """`annotation` is a simple name. It is written between `before` and `after`."""

    at: Span
    annotation: str
    before: str = ""
    after: str = " "

    def text(self, name: str) -> str:
        return f"{self.before}@{name}{self.after}"


@dataclass(frozen=True, slots=True)
class Site:
    """`names` are those of the declarations that share the type. `fallbacks` ask for less.

    A finding may point at a parameter's `method` instead.
    """

    role: Role
    names: tuple[Span, ...]
    insertions: tuple[Insertion, ...]
    fallbacks: tuple[Site, ...] = ()
    method: Span | None = None

    @property
    def paths(self) -> set[str]:
        return {each.path for each in self.names}


def field_sites(file: JavaFile) -> Iterator[Site]:
    for owner in file.classes():
        statements: dict[int, list[FieldSymbol]] = {}
        for field in owner.fields.values():
            statements.setdefault(field.decl.start, []).append(field)
        for fields in statements.values():
            if all(map(_may_be_rep, fields)):
                yield _field_site(file, fields)


def _may_be_rep(field: FieldSymbol) -> bool:
    if not field.is_private or field.is_static or field.is_implicit or not _is_open(field.type):
        return False
    if isinstance(field.type, ClassType) and field.type.symbol.key == OBJECT:
        return False
    values = list(_values_of(field))
    is_created = any(isinstance(n, _CREATIONS) for each in values if each for n in tree.walk(each))
    # What is also handed in must be created somewhere, to be so much as a near miss.
    return any(map(_may_be_new, filter(None, values))) and (is_created or None not in values)


def _is_open(type_: Type | None) -> bool:
    """It has an owner, and does not say which."""
    if not isinstance(type_, ClassType | ArrayType):
        return False
    return is_changeable(type_) and not written_mark(type_) and not mentions_rep(type_)


def _values_of(field: FieldSymbol) -> Iterator[tree.Node | None]:
    """By the syntax alone. None stands for a parameter of a method that others can call."""
    file = file_of(field)
    if field.code:
        yield file.lower(field.code)
    for member in file.members_spelling({field.name.encode()}):
        if isinstance(member, MethodSymbol) and member.code:
            given = {each.name for each in member.decl.parameters}
            for node in tree.walk(file.lower(member.code)):
                if (
                    isinstance(node, tree.Assignment)
                    and getattr(node.target, "name", "") == field.name
                ):
                    is_given = isinstance(node.value, tree.Name) and node.value.name in given
                    yield from [None] * (not member.is_private) if is_given else [node.value]


def _may_be_new(value: tree.Node) -> bool:
    is_function = isinstance(value, tree.Lambda | tree.MethodReference)
    is_anonymous = isinstance(value, tree.New) and value.body is not None
    return not (is_function or is_anonymous or isinstance(value, tree.Literal))


def _field_site(file: JavaFile, fields: list[FieldSymbol]) -> Site:
    names = tuple(file.name_span(each.decl) for each in fields)
    ref, element = fields[0].decl.type, fields[0].type
    while isinstance(element, ArrayType):
        element = element.element
    shallow: tuple[Site, ...] = ()
    if isinstance(ref, tree.ArrayTypeRef) and _is_open(element) and not fields[1:]:
        bracket = file.source.bare.index(b"[", _innermost(ref).end)
        insertions = _before(file, ref, "Peer"), Insertion(_point(file, bracket), "Rep", " ")
        shallow = (Site(Role.FIELD, names, insertions),)
    return Site(Role.FIELD, names, (_before(file, ref, "Rep"),), shallow)


def support_site(symbol: Symbol | None) -> Site | None:
    """`@Rep` on a declaration that only its own file can use, and that has a `this`."""
    ref: tree.TypeRef | None
    if isinstance(symbol, LocalSymbol) and isinstance(method := symbol.outside.owner, MethodSymbol):
        is_parameter = symbol in method.parameters and not method.is_varargs
        if not is_parameter or not _is_hidden(method):
            return None
        ref, type_ = symbol.decl.type, symbol.declared_type
    elif isinstance(symbol, MethodSymbol) and _is_hidden(symbol):
        ref, type_ = symbol.decl.result, symbol.result
    elif isinstance(symbol, FieldSymbol) and symbol.owner.is_inner and _is_hidden(symbol):
        is_alone = [f.decl.start for f in symbol.owner.fields.values()].count(
            symbol.decl.start
        ) == 1
        ref, type_ = symbol.decl.type if is_alone else None, symbol.type
    else:
        return None
    if ref is None or not _is_open(type_):
        return None
    file, owner = file_of(symbol), symbol.outside.owner
    holder = owner.span if isinstance(symbol, LocalSymbol) and owner else None
    names = (file.name_span(symbol.decl),)
    return Site(Role.SUPPORT, names, (_before(file, ref, "Rep"),), method=holder)


def lending_site(parameter: Symbol | None) -> Site | None:
    """`@ReadOnly` on a parameter that is only read, and on that of every overrider in sight."""
    method = parameter.outside.owner if isinstance(parameter, LocalSymbol) else None
    if not isinstance(method, MethodSymbol) or not method.code or method.is_varargs:
        return None
    key = (lending_site, parameter)
    if key not in method.owner.memo and parameter in method.parameters:
        index = method.parameters.index(parameter)
        methods = [method, *overriders_in_sight(method)]
        is_lent = all(
            each.code
            and not each.is_implicit
            and _is_open(each.parameter_types[index])
            and only_reads_parameter(each, index)
            for each in methods
        )
        decls = [(file_of(each), each.decl.parameters[index]) for each in methods if is_lent]
        method.owner.memo[key] = is_lent and Site(
            Role.SUPPORT,
            tuple(file.name_span(each) for file, each in decls),
            tuple(_before(file, each.type, "ReadOnly") for file, each in decls if each.type),
        )
    site = method.owner.memo.get(key)
    return site if isinstance(site, Site) else None


def _is_hidden(member: FieldSymbol | MethodSymbol) -> bool:
    owner = member.owner
    if member.file is None or member.is_static or member.is_implicit:
        return False
    if isinstance(member, MethodSymbol) and not member.is_constructor:
        return member.is_private
    is_private = member.is_private or owner.is_private or owner.is_local
    return owner.is_inner and is_private


def signature_sites(file: JavaFile) -> Iterator[Site]:
    """`@Functional` for a method that gives a result; else `@ReadOnly` for its containers."""
    for method in (each for owner in file.classes() for each in owner.members):
        if not isinstance(method, MethodSymbol) or method.is_private or method.is_implicit:
            continue
        if not method.code or method.decl.is_compact or effects_of(method).is_functional:
            continue
        parameters = tuple(_read_only_sites(file, method))
        if method.result == VOID or may_change(method):
            yield from parameters
        else:
            before = file.source.code[: method.decl.start]
            indent = before[len(before.rstrip(b" \t")) :].decode()
            gap = f"\n{indent}" if before.rstrip(b" \t").endswith((b"\n", b"\r")) else " "
            mark = Insertion(_point(file, method.decl.start), "Functional", after=gap)
            yield Site(Role.SIGNATURE, (file.name_span(method.decl),), (mark,), parameters)


def _read_only_sites(file: JavaFile, method: MethodSymbol) -> Iterator[Site]:
    used = file.code_words(method)
    for parameter, type_ in zip(method.decl.parameters, method.parameter_types, strict=True):
        above = type_.symbol.ancestors if isinstance(type_, ClassType) else ()
        is_container = isinstance(type_, ArrayType) or any(key in above for key in _CONTAINERS)
        if parameter.type and is_container and _is_open(type_) and parameter.name.encode() in used:
            mark = _before(file, parameter.type, "ReadOnly")
            yield Site(Role.SIGNATURE, (file.name_span(parameter),), (mark,))


def _innermost(ref: tree.TypeRef) -> tree.TypeRef:
    return _innermost(ref.element) if isinstance(ref, tree.ArrayTypeRef) else ref


def _before(file: JavaFile, ref: tree.TypeRef, annotation: str) -> Insertion:
    return Insertion(_point(file, _innermost(ref).start), annotation)


def _point(file: JavaFile, offset: int) -> Span:
    return file.span_between(offset, offset)
