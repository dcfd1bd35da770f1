"""The flattened API of a class: all that it declares or inherits, as plain frozen data.

A signature holds no symbol, so it can be stored, and compared with one from another program.
Type variables go by position, so renaming one changes nothing.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Final, TypeAlias

from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import bindings
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    ArrayType,
    ClassType,
    Primitive,
    Type,
    TypeVariable,
    Wildcard,
    spell,
)
from upgradej_lint.syntax.modifiers import PRIVATE, PROTECTED, PUBLIC, STATIC
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import ClassKind

CONSTRUCTOR: Final = "<init>"


class Form(StrEnum):
    PRIMITIVE = "primitive"
    CLASS = "class"
    ARRAY = "array"
    VARIABLE = "variable"
    EXTENDS = "extends"
    SUPER = "super"
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Qualifier:
    """What a qualifier system adds to a class type: its own name for the class, and its terms."""

    subject: str
    terms: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class TypeSignature:
    """`parts` are type arguments, an array's element or a wildcard's bound.

    The `name` of a class is qualified, and that of a variable is its position.
    """

    form: Form
    name: str = ""
    parts: tuple[TypeSignature, ...] = ()
    qualifier: Qualifier | None = None
    label: str = field(default="", compare=False)

    def substituted(self, mapping: Mapping[str, TypeSignature]) -> TypeSignature:
        if self.form is Form.VARIABLE:
            return mapping.get(self.name, self)
        return replace(self, parts=tuple(part.substituted(mapping) for part in self.parts))

    def erased(self, variables: tuple[TypeParameter, ...]) -> TypeSignature:
        """JLS 4.6."""
        if self.form is Form.ARRAY:
            return replace(self, parts=(self.parts[0].erased(variables),))
        if self.form is Form.VARIABLE:
            bound = next((v.bounds[0] for v in variables if v.variable.name == self.name), _OBJECT)
            return bound.erased(variables)
        return replace(self, parts=(), qualifier=None)


_OBJECT: Final = TypeSignature(Form.CLASS, OBJECT, label="Object")


@dataclass(frozen=True, slots=True)
class TypeParameter:
    variable: TypeSignature
    bounds: tuple[TypeSignature, ...]


@dataclass(frozen=True, slots=True)
class Thrown:
    """`lineage` names the exception's class and its supertypes; it is empty if any is unknown."""

    type: TypeSignature
    lineage: tuple[str, ...]

    @property
    def is_checked(self) -> bool:
        """JLS 11.1.1."""
        unchecked = {"java.lang.RuntimeException", "java.lang.Error"}
        return bool(self.lineage) and unchecked.isdisjoint(self.lineage)


@dataclass(frozen=True, slots=True)
class MemberSignature:
    """`type` is a field's type or a method's result, as a member of the flattened class."""

    kind: NameKind
    name: str
    modifiers: int
    declared_in: str = field(compare=False)
    type: TypeSignature | None = None
    parameters: tuple[TypeSignature, ...] = ()
    type_parameters: tuple[TypeParameter, ...] = ()
    throws: tuple[Thrown, ...] = ()
    is_varargs: bool = False

    @property
    def is_private(self) -> bool:
        return bool(self.modifiers & PRIVATE)

    def erased_parameters(self, outer: tuple[TypeParameter, ...]) -> tuple[TypeSignature, ...]:
        return tuple(each.erased(self.type_parameters + outer) for each in self.parameters)


@dataclass(frozen=True, slots=True)
class ClassSignature:
    """`members` has every field, private and hidden ones too, and the other non-private members.

    `superclasses` and `interfaces` are transitive. Unless it `is_complete`, there may be more.
    """

    name: str
    package: str
    kind: ClassKind
    modifiers: int
    type_parameters: tuple[TypeParameter, ...]
    superclasses: tuple[TypeSignature, ...]
    interfaces: tuple[TypeSignature, ...]
    members: tuple[MemberSignature, ...]
    is_complete: bool

    @property
    def is_interface(self) -> bool:
        return self.kind in (ClassKind.INTERFACE, ClassKind.ANNOTATION)


Positions: TypeAlias = dict[TypeParameterSymbol, str]


class Signatures:
    """Flattens classes as Java sees them. A qualifier system overrides the hooks."""

    def __init__(self) -> None:
        self._flattened: dict[ClassSymbol, ClassSignature | None] = {}

    def qualifier(self, type_: ClassType) -> Qualifier | None:
        """Hook: what the marks on a type mean."""
        return None

    def inherited(self, supertype: ClassType) -> ClassSignature | None:
        """Hook: what a class gets from this direct supertype; None if that is not known."""
        return self.of(supertype.symbol)

    def of(self, symbol: ClassSymbol) -> ClassSignature | None:
        """None only while `symbol` is being flattened, which cuts cyclic inheritance."""
        if symbol not in self._flattened:
            self._flattened[symbol] = None
            signature = self._declared(symbol)
            for supertype in symbol.supertypes:
                signature = self.inheriting(signature, supertype, _positions(symbol))
            self._flattened[symbol] = signature
        return self._flattened[symbol]

    def _declared(self, symbol: ClassSymbol) -> ClassSignature:
        return ClassSignature(
            symbol.qualified_name,
            symbol.package,
            symbol.decl.kind,
            symbol.modifiers,
            self._type_parameters(symbol.type_parameters, _positions(symbol)),
            superclasses=(),
            interfaces=(),
            members=tuple(self._members(symbol)),
            is_complete=not symbol.may_declare_more,
        )

    def _members(self, symbol: ClassSymbol) -> Iterator[MemberSignature]:
        positions, owner = _positions(symbol), symbol.qualified_name
        for name, each in symbol.fields.items():
            type_ = self.of_type(each.type, positions)
            yield MemberSignature(NameKind.FIELD, name, each.modifiers, owner, type_)
        for overloads in (symbol.constructors, *symbol.methods.values()):
            yield from (self._method(m, positions) for m in overloads if not m.is_private)
        for name, nested in symbol.classes.items():
            if not nested.is_private:
                yield MemberSignature(NameKind.TYPE, name, nested.modifiers, owner)

    def _method(self, method: MethodSymbol, outer: Positions) -> MemberSignature:
        positions = outer | {each: f"method.{n}" for n, each in enumerate(method.type_parameters)}
        return MemberSignature(
            method.kind,
            CONSTRUCTOR if method.is_constructor else method.name,
            method.modifiers,
            method.owner.qualified_name,
            None if method.is_constructor else self.of_type(method.result, positions),
            tuple(self.of_type(each, positions) for each in method.parameter_types),
            self._type_parameters(method.type_parameters, positions),
            tuple(Thrown(self.of_type(each, positions), _lineage(each)) for each in method.throws),
            method.is_varargs,
        )

    def _type_parameters(
        self, parameters: tuple[TypeParameterSymbol, ...], positions: Positions
    ) -> tuple[TypeParameter, ...]:
        return tuple(
            TypeParameter(
                self.of_type(each.type, positions),
                tuple(self.of_type(bound, positions) for bound in each.bounds),
            )
            for each in parameters
        )

    def of_type(self, type_: Type, positions: Positions) -> TypeSignature:
        """Hook: a type as plain data. `positions` names the type variables in scope."""
        match type_:
            case Primitive(name):
                return TypeSignature(Form.PRIMITIVE, name, label=name)
            case ClassType(symbol):
                parts = tuple(self.of_type(each, positions) for each in bindings(type_).values())
                qualifier = self.qualifier(type_)
                return TypeSignature(Form.CLASS, symbol.id, parts, qualifier, symbol.label)
            case ArrayType(element):
                return TypeSignature(Form.ARRAY, parts=(self.of_type(element, positions),))
            case TypeVariable(parameter) if parameter in positions:
                return TypeSignature(Form.VARIABLE, positions[parameter], label=parameter.name)
            case Wildcard(upper, lower):
                written = upper or lower
                bound = self.of_type(written, positions) if written else _OBJECT
                return TypeSignature(Form.SUPER if lower else Form.EXTENDS, parts=(bound,))
        return TypeSignature(Form.UNKNOWN, spell(type_), label=spell(type_))

    def inheriting(
        self, subclass: ClassSignature, supertype: Type, positions: Positions
    ) -> ClassSignature:
        """`subclass` with all that it gets from one more direct supertype."""
        if type(supertype) is not ClassType or (parent := self.inherited(supertype)) is None:
            return replace(subclass, is_complete=False)
        names = _positions(supertype.symbol)
        arguments = {
            names[parameter]: self.of_type(argument, positions)
            for parameter, argument in bindings(supertype).items()
            if parameter in names
        }
        view = _View(arguments, parent.type_parameters if supertype.is_raw else None)
        direct = (self.of_type(supertype, positions),)
        superclasses = () if parent.is_interface else direct + view.types(parent.superclasses)
        interfaces = (direct if parent.is_interface else ()) + view.types(parent.interfaces)
        known = {each.name for each in subclass.interfaces}
        offered = [view.member(m) for m in parent.members if _is_passed_on(m, parent, subclass)]
        return replace(
            subclass,
            superclasses=subclass.superclasses + superclasses,
            interfaces=subclass.interfaces + tuple(i for i in interfaces if i.name not in known),
            members=_merged(subclass, offered, {each.name for each in interfaces}),
            is_complete=subclass.is_complete and parent.is_complete,
        )


@dataclass(frozen=True, slots=True)
class _View:
    """A supertype's members as a subclass sees them. `raw` has a raw one's type parameters."""

    arguments: Mapping[str, TypeSignature]
    raw: tuple[TypeParameter, ...] | None

    def types(
        self, types: tuple[TypeSignature, ...], own: tuple[TypeParameter, ...] = ()
    ) -> tuple[TypeSignature, ...]:
        if self.raw is None:
            return tuple(each.substituted(self.arguments) for each in types)
        return tuple(replace(t.erased(own + self.raw), qualifier=t.qualifier) for t in types)

    def member(self, member: MemberSignature) -> MemberSignature:
        if member.modifiers & STATIC or not (self.arguments or self.raw):
            return member
        own = member.type_parameters
        kept = own if self.raw is None else ()
        return replace(
            member,
            type=member.type and self.types((member.type,), own)[0],
            parameters=self.types(member.parameters, own),
            type_parameters=tuple(replace(each, bounds=self.types(each.bounds)) for each in kept),
            throws=tuple(replace(t, type=self.types((t.type,), own)[0]) for t in member.throws),
        )


def _positions(symbol: ClassSymbol) -> Positions:
    """The type parameters of a class, and of those that it is inner to."""
    positions: Positions = {}
    owner: ClassSymbol | None = symbol
    prefix = ""
    while owner:
        positions |= {each: f"{prefix}{n}" for n, each in enumerate(owner.type_parameters)}
        owner, prefix = owner.outer if owner.is_inner else None, f"outer.{prefix}"
    return positions


def _lineage(thrown: Type) -> tuple[str, ...]:
    if type(thrown) is not ClassType or thrown.symbol.has_unknown_supertype:
        return ()
    return tuple(thrown.symbol.ancestors)


def _is_passed_on(
    member: MemberSignature, parent: ClassSignature, subclass: ClassSignature
) -> bool:
    """JLS 8.4.8 and 9.2. A field is part of the subclass's state even where it is out of reach."""
    if member.kind is NameKind.CONSTRUCTOR:
        return False
    if member.kind is NameKind.FIELD:
        return True
    if parent.is_interface and member.kind is NameKind.METHOD and member.modifiers & STATIC:
        return False
    if subclass.is_interface:
        return bool(member.modifiers & PUBLIC)
    return bool(member.modifiers & (PUBLIC | PROTECTED)) or parent.package == subclass.package


def _merged(
    subclass: ClassSignature, offered: list[MemberSignature], interfaces: set[str]
) -> tuple[MemberSignature, ...]:
    """What the subclass has already wins, unless it came from the parent's own `interfaces`."""

    def key(member: MemberSignature) -> object:
        if member.kind is NameKind.FIELD:
            return member.name, member.declared_in
        return member.kind, member.name, member.erased_parameters(subclass.type_parameters)

    # A version that two branches have released may have several under one key.
    members: dict[object, list[MemberSignature]] = {}
    for member in subclass.members:
        members.setdefault(key(member), []).append(member)
    for member in offered:
        present = members.setdefault(key(member), [member])
        if present[-1].declared_in in interfaces and member.declared_in != OBJECT:
            present[-1] = member
    return tuple(each for group in members.values() for each in group)
