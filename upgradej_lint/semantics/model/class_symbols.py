"""A class or interface, with its supertypes and its declared members (JLS 8, 9)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, ClassVar, Final

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model import implicit
from upgradej_lint.semantics.model.delegates import delegates, delegates_to_unknown
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import bindings, erasure, substitute_class
from upgradej_lint.semantics.model.symbols import (
    Symbol,
    TypeParameterSymbol,
    type_parameter_symbols,
)
from upgradej_lint.semantics.model.types import UNKNOWN, ClassType, Type, spell
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.span import Span
from upgradej_lint.syntax.tree import ClassKind

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.scope import Scope


OBJECT: Final = "java.lang.Object"


class ClassSymbol(Symbol):
    """`key` is equal for two declarations of one class, as in two source roots.

    An anonymous class is given its `creation`, and `base`, which yields the type that this names.
    """

    kind = NameKind.TYPE
    decl: tree.ClassDecl
    _IMPLIED_SUPERTYPES: ClassVar = {
        ClassKind.ENUM: "java.lang.Enum",
        ClassKind.RECORD: "java.lang.Record",
        ClassKind.ANNOTATION: "java.lang.annotation.Annotation",
    }

    def __init__(
        self,
        decl: tree.ClassDecl,
        outside: Scope,
        creation: tree.New | None = None,
        base: Callable[[tree.New], Type] | None = None,
    ) -> None:
        self.outer: ClassSymbol | None = outside.this_class
        self.is_member = outside.owner is self.outer is not None
        outer_decl = self.outer.decl if self.outer and self.is_member else None
        super().__init__(decl.name, outside, implicit.class_modifiers(decl, outer_decl))
        self.decl = decl
        self.package = outside.package
        self.is_interface = decl.kind in (ClassKind.INTERFACE, ClassKind.ANNOTATION)
        self.is_local: bool = self.outer is not None and (not self.is_member or self.outer.is_local)
        self.raw_type = ClassType(self)
        self.creation = creation
        self._base = base
        prefix: str = self.outer.qualified_name if self.outer else self.package
        name = decl.name or "<anonymous>"
        self.qualified_name: str = f"{prefix}.{name}" if prefix else name
        is_unique = decl.name and not self.is_local
        self.key = self.qualified_name if is_unique else f"{self.qualified_name}@{id(decl)}"

    @property
    def label(self) -> str:
        if self.is_anonymous:
            return f"anonymous {spell(erasure(self.supertypes[-1]))}"
        return f"{self.outer.label}.{self.name}" if self.outer and not self.is_local else self.name

    @property
    def id(self) -> str:
        return self.qualified_name

    @property
    def span(self) -> Span | None:
        return self.file.report_span(self.creation or self.decl) if self.file else None

    @property
    def is_anonymous(self) -> bool:
        return self.creation is not None

    @property
    def is_generated(self) -> bool:
        return self.outer is not None and self.decl in self.outer.decl.generated

    @property
    def must_be_complete(self) -> bool:
        """Whether it must implement every abstract method that it inherits (JLS 8.1.1.1, 8.9)."""
        constants = [
            m for m in self.decl.members if type(m) is tree.FieldDecl and m.is_enum_constant
        ]
        bodies = [
            each.initializer and self.file and self.file.has_class_body(each.initializer)
            for each in constants
        ]
        return not self.is_abstract and not (bodies and all(bodies))

    @property
    def is_inner(self) -> bool:
        """Whether its instances have an enclosing instance (JLS 8.1.3)."""
        return self.outer is not None and not self.is_static and not self.outside.is_static

    @lazy
    def header_scope(self) -> Scope:
        """Its type parameters are in scope here, but not its members."""
        return self.outside.inside_header(self)

    @lazy
    def scope(self) -> Scope:
        return self.header_scope.inside_class(self)

    @lazy
    def type_parameters(self) -> tuple[TypeParameterSymbol, ...]:
        return type_parameter_symbols(self.decl.type_parameters, lambda: self.header_scope)

    @lazy
    def type(self) -> ClassType:
        """The type of `this`."""
        outer = self.outer.type if self.outer and self.is_inner else None
        outer = outer if outer and outer.is_parameterized else None
        if not outer and not self.decl.type_parameters:
            return self.raw_type
        return ClassType(self, tuple(parameter.type for parameter in self.type_parameters), outer)

    # Supertypes. Their classes are resolved apart from their type arguments, because an argument
    # may name a member that this very class inherits.

    def _written_supertypes(self, resolve: Callable[[tree.TypeRef], Type]) -> list[Type]:
        """The superclass, which for an interface is `Object`, and then the interfaces."""
        program, decl = self.outside.program, self.decl
        if self._base and self.creation:
            base = self._base(self.creation)
            is_interface = type(base) is ClassType and base.symbol.is_interface
            return [program.object, base] if is_interface else [base]
        if self.qualified_name == OBJECT:
            return []
        written = [resolve(ref) for ref in decl.interfaces]
        if decl.superclass:
            return [resolve(decl.superclass), *written]
        implied = program.type_named(self._IMPLIED_SUPERTYPES.get(decl.kind, OBJECT))
        if decl.kind is ClassKind.ANNOTATION:
            return [program.object, *(written or [implied])]
        if decl.kind is ClassKind.ENUM and type(implied) is ClassType:
            implied = ClassType(implied.symbol, (self.raw_type,))
        return [implied, *written]

    @lazy
    def _written_parents(self) -> tuple[ClassSymbol, ...]:
        self.__dict__["_written_parents"] = ()
        found = self._written_supertypes(self.header_scope.class_of)
        return tuple([each.symbol for each in found if type(each) is ClassType])

    def lineage(self, below: str = "") -> Iterator[ClassSymbol]:
        """This class and those it inherits from; safe to use while resolving a header.

        It does not go past one that declares a member class named `below`.
        """
        pending: list[ClassSymbol] = [self]
        seen = {self}
        while pending:
            yield (current := pending.pop())
            if below in current.classes:
                continue
            parents = [parent for parent in current._written_parents if parent not in seen]
            seen.update(parents)
            pending += reversed(parents)

    @lazy
    def supertypes(self) -> tuple[Type, ...]:
        """The direct ones, superclass first. A class that inherits from itself has unknown ones."""
        keys = (parent.key for each in self.lineage() for parent in each._written_parents)
        if self.key in keys:
            return (UNKNOWN,)
        return tuple(self._written_supertypes(self.header_scope.type_of))

    @property
    def superclass(self) -> ClassSymbol | None:
        first = self.supertypes[0] if self.supertypes else None
        return first.symbol if type(first) is ClassType else None

    @lazy
    def ancestors(self) -> dict[str, ClassType]:
        """Every known supertype and its own type, by key, in terms of its own type parameters."""
        found = {self.key: self.type}
        for parent in self.supertypes:
            if type(parent) is not ClassType:
                continue
            mapping, is_raw = bindings(parent), parent.is_raw
            found.setdefault(parent.symbol.key, parent)
            for key, ancestor in parent.symbol.ancestors.items():
                if key not in found:
                    raw = ancestor.symbol.raw_type
                    found[key] = raw if is_raw else substitute_class(ancestor, mapping)
        found.setdefault(OBJECT, self.outside.program.object)
        return found

    def is_subclass_of(self, other: ClassSymbol) -> bool:
        """Reflexive, and over interfaces too."""
        return other.key in self.ancestors

    @lazy
    def has_unknown_supertype(self) -> bool:
        return any(
            type(parent) is not ClassType or parent.symbol.has_unknown_supertype
            for parent in self.supertypes
        )

    @property
    def may_declare_more(self) -> bool:
        """Whether its file did not parse, or Lombok adds members to it that are not known."""
        if self.decl.delegations and delegates_to_unknown(self):
            return True
        return self.file is not None and self.file.may_declare_more

    @lazy
    def has_unknown_members(self) -> bool:
        return self.has_unknown_supertype or any(
            ancestor.symbol.may_declare_more for ancestor in self.ancestors.values()
        )

    # Declared members

    @lazy
    def classes(self) -> dict[str, ClassSymbol]:
        members = self.decl.members + self.decl.generated
        return {m.name: ClassSymbol(m, self.scope) for m in members if type(m) is tree.ClassDecl}

    @lazy
    def members(self) -> tuple[MemberSymbol, ...]:
        """Fields, methods, constructors and initializers in order, then the implicit ones."""
        members: list[MemberSymbol] = []
        for decl in self.decl.members:
            if type(decl) is tree.MethodDecl:
                members.append(MethodSymbol(implicit.with_parameters(decl, self.decl), self))
            elif type(decl) is tree.FieldDecl:
                members.append(FieldSymbol(decl, self))
            elif type(decl) is tree.Initializer:
                members.append(MethodSymbol(implicit.initializer_as_method(decl), self))
        if self.file:
            members += [FieldSymbol(decl, self, True) for decl in implicit.fields(self.decl)]
            methods = implicit.methods(self.decl, self.modifiers)
            members += [MethodSymbol(decl, self, True) for decl in methods]
        for decl in self.decl.generated:
            if type(decl) is tree.MethodDecl:
                members.append(MethodSymbol(decl, self, True))
            elif type(decl) is tree.FieldDecl:
                members.append(FieldSymbol(decl, self, True))
        if self.decl.delegations:
            self.__dict__["members"] = own = tuple(members)  # What a cycle of delegates sees.
            members += delegates(self, own)
        return tuple(members)

    @lazy
    def fields(self) -> dict[str, FieldSymbol]:
        return {member.name: member for member in self.members if type(member) is FieldSymbol}

    @lazy
    def methods(self) -> dict[str, list[MethodSymbol]]:
        methods: dict[str, list[MethodSymbol]] = {}
        for member in self.members:
            if type(member) is MethodSymbol and member.name and not member.is_constructor:
                methods.setdefault(member.name, []).append(member)
        return methods

    @lazy
    def constructors(self) -> list[MethodSymbol]:
        return [m for m in self.members if type(m) is MethodSymbol and m.is_constructor]

    @lazy
    def memo(self) -> dict[object, object]:
        """For what other modules work out about this class, such as its inherited methods."""
        return {}

    def with_members(self) -> list[ClassSymbol | MemberSymbol]:
        return [self, *self.members]

    def with_nested(self) -> Iterator[ClassSymbol]:
        """This class and its member classes at any depth."""
        pending = [self]
        while pending:
            yield (current := pending.pop())
            pending += reversed(current.classes.values())
