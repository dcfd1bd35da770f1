"""Subtyping and conversions (JLS 4.10, 5), with the reduction of constraints (JLS 18.2, 18.3).

As in javac, the two are one: asking whether a type fits an inference variable gives that variable
a bound. `trail` records each such step so that a failed overload can be undone.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.substitution import (
    as_super,
    erasure,
    followed,
    free_variables,
    is_proper,
    upper_bounds,
)
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    NULL,
    PRIMITIVES,
    VOID,
    ArrayType,
    ClassType,
    InferenceVariable,
    Intersection,
    Primitive,
    Type,
    TypeVariable,
    Unknown,
    Wildcard,
)
from upgradej_lint.semantics.typing.capture import capture_class

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.context import ClassTable

ARRAY_SUPERTYPES: Final = (OBJECT, "java.io.Serializable", "java.lang.Cloneable")
_NUMERIC_ORDER: Final = ["byte", "short", "int", "long", "float", "double"]
_WIDER: Final = {
    **{name: _NUMERIC_ORDER[rank:] for rank, name in enumerate(_NUMERIC_ORDER)},
    "char": _NUMERIC_ORDER[2:],
}
_BOXES: Final = {
    name: "java.lang." + {"int": "Integer", "char": "Character"}.get(name, name.title())
    for name in PRIMITIVES
}
_UNBOXED: Final = {box: PRIMITIVES[name] for name, box in _BOXES.items() if name != "void"}
# Subtyping is undecidable for expansive class declarations; real code stays far below this.
_MAX_DEPTH: Final = 60


def unboxed(type_: Type) -> Primitive | None:
    """The type itself if it is primitive, else the primitive that it unboxes to."""
    if type(type_) is Primitive:
        return type_
    for bound in upper_bounds(type_):
        if type(bound) is ClassType and bound.symbol.key in _UNBOXED:
            return _UNBOXED[bound.symbol.key]
    return None


def _simplified(argument: Type, parameter: TypeParameterSymbol) -> Type:
    """`Enum<? extends Enum<?>>` says no more than `Enum<?>`."""
    upper = argument.upper if type(argument) is Wildcard else None
    if (
        type(upper) is ClassType
        and erasure(upper) == erasure(parameter.bounds[0])
        and is_proper(upper)
    ):
        return Wildcard()
    return argument


def _are_unrelated_classes(one: ClassSymbol, other: ClassSymbol) -> bool:
    return not any(
        this.is_interface or this.has_unknown_supertype or this.is_subclass_of(that)
        for this, that in ((one, other), (other, one))
    )


class Subtyping:
    """A question about an unknown type is answered yes, and counted in `guesses`.

    `unchecked` counts the unchecked conversions (JLS 5.1.9) that answers have relied on.
    """

    def __init__(self, program: ClassTable) -> None:
        self.program = program
        self.trail: list[list[Type] | InferenceVariable] = []
        self.guesses = 0
        self.unchecked = 0
        self._depth = 0

    def undo(self, mark: int) -> None:
        """Takes back every bound given since the trail was `mark` long."""
        while len(self.trail) > mark:
            step = self.trail.pop()
            if isinstance(step, list):
                step.pop()
            else:
                step.instance = None

    def guess(self) -> bool:
        self.guesses += 1
        return True

    def boxed(self, type_: Type) -> Type:
        return self.program.type_named(_BOXES[type_.name]) if type(type_) is Primitive else type_

    def is_convertible(self, source: Type, target: Type, *, boxing: bool = True) -> bool:
        """In a loose invocation context or, without `boxing`, a strict one (JLS 5.3)."""
        source, target = followed(source), followed(target)
        if source is VOID:
            return False
        if (type(source) is Primitive) == (type(target) is Primitive):
            return self.is_subtype_unchecked(source, target)
        if type(source) is Unknown:
            return self.guess()
        if not boxing:
            return False
        if type(source) is Primitive:
            return self.is_subtype(self.boxed(source), target)
        if type(source) is InferenceVariable:
            return self.is_subtype(source, self.boxed(target))
        if primitive := unboxed(source):
            return self.is_subtype(primitive, target)
        return Unknown in map(type, upper_bounds(source)) and self.guess()

    def is_subtype_unchecked(self, source: Type, target: Type) -> bool:
        one, other = followed(source), followed(target)
        while type(one) is ArrayType and type(other) is ArrayType:
            one, other = followed(one.element), followed(other.element)
        if type(other) is ClassType and other.is_parameterized:
            supertype = as_super(one, other.symbol)
            if supertype and not supertype.is_parameterized:
                self.unchecked += any(each != Wildcard() for each in other.arguments)
                return True
        return self.is_subtype(source, target)

    def is_subtype(self, source: Type, target: Type) -> bool:
        source, target = followed(source), followed(target)
        if source is target:
            return True
        if self._depth > _MAX_DEPTH:
            return self.guess()
        self._depth += 1
        try:
            return self._is_subtype(source, target)
        finally:
            self._depth -= 1

    def _is_subtype(self, source: Type, target: Type) -> bool:
        if type(source) is ClassType and type(target) is ClassType:
            return self._is_subclass_type(source, target)
        if type(source) is Primitive or type(target) is Primitive:
            if type(source) is Primitive and type(target) is Primitive:
                return target.name in _WIDER.get(source.name, ())
            return type(source) is Unknown and self.guess()
        if source is NULL:
            return True
        if type(source) is InferenceVariable or type(target) is InferenceVariable:
            return self._bound(source, target)
        if type(target) is ClassType and target.symbol.key == OBJECT:
            return True
        if type(source) is Unknown or type(target) is Unknown:
            return self._spread_unknown(source, target)
        if type(target) is Intersection:
            return all(self.is_subtype(source, part) for part in target.parts)
        if type(target) is TypeVariable:
            if type(source) is TypeVariable and source.symbol is target.symbol:
                return True
            lower = target.symbol.wildcard and target.symbol.wildcard.lower
            if lower and self._attempt(source, lower):
                return True
        return self._has_supertype(source, target)

    def _has_supertype(self, source: Type, target: Type) -> bool:
        match source:
            case TypeVariable(symbol):
                return any(self._attempt(bound, target) for bound in symbol.bounds)
            case Intersection(parts):
                return any(self._attempt(part, target) for part in parts)
            case Wildcard(upper):
                return self.is_subtype(upper or self.program.object, target)
            case ArrayType(element) if type(target) is ArrayType:
                if Primitive in (type(element), type(target.element)):
                    return self.is_same(element, target.element)
                return self.is_subtype(element, target.element)
            case ArrayType():
                return type(target) is ClassType and target.symbol.key in ARRAY_SUPERTYPES
        return False

    def _attempt(self, source: Type, target: Type) -> bool:
        """One of several ways to succeed, which must leave no bound behind if it fails."""
        mark = len(self.trail)
        if self.is_subtype(source, target):
            return True
        self.undo(mark)
        return False

    def _is_subclass_type(self, source: ClassType, target: ClassType) -> bool:
        if target.symbol.key not in source.symbol.ancestors:
            may_inherit = source.symbol.has_unknown_supertype and not target.symbol.is_final
            return may_inherit and self._spread_unknown(Unknown(), target)
        if not target.is_parameterized:
            return True
        supertype = as_super(capture_class(source), target.symbol)
        if supertype is None or not supertype.is_parameterized:
            return False
        for argument, wanted in zip(supertype.arguments, target.arguments, strict=False):
            if not self._contains(wanted, argument):
                return False
        return not (supertype.outer and target.outer) or self.is_subtype(
            supertype.outer, target.outer
        )

    def _contains(self, wanted: Type, argument: Type) -> bool:
        """JLS 4.5.1."""
        if type(wanted) is not Wildcard:
            return self.is_same(argument, wanted)
        if wanted.lower:
            lower = argument.lower if type(argument) is Wildcard else argument
            return lower is not None and self.is_subtype(wanted.lower, lower)
        if type(argument) is TypeVariable and argument.symbol.wildcard is wanted:
            return True
        return wanted.upper is None or self.is_subtype(argument, wanted.upper)

    def is_same(self, one: Type, other: Type) -> bool:
        one, other = followed(one), followed(other)
        if one is other:
            return True
        if type(one) is InferenceVariable:
            return self.instantiate(one, other)
        if type(other) is InferenceVariable:
            return self.instantiate(other, one)
        if type(one) is Unknown or type(other) is Unknown:
            return self._spread_unknown(one, other)
        match one, other:
            case ClassType(), ClassType():
                return (
                    one.symbol.key == other.symbol.key
                    and self._have_same_arguments(one, other)
                    and (not (one.outer and other.outer) or self.is_same(one.outer, other.outer))
                )
            case TypeVariable(), TypeVariable():
                return one.symbol is other.symbol
            case ArrayType(), ArrayType():
                return self.is_same(one.element, other.element)
            case Wildcard(), Wildcard():
                if one.lower or other.lower:
                    return bool(one.lower and other.lower and self.is_same(one.lower, other.lower))
                top = self.program.object
                return self.is_same(one.upper or top, other.upper or top)
            case Intersection(), Intersection():
                return self.is_subtype(one, other) and self.is_subtype(other, one)
        return False

    def _have_same_arguments(self, one: ClassType, other: ClassType) -> bool:
        ones, others = (
            map(_simplified, t.arguments, t.symbol.type_parameters) for t in (one, other)
        )
        return len(one.arguments) == len(other.arguments) and all(map(self.is_same, ones, others))

    def _spread_unknown(self, one: Type, other: Type) -> bool:
        """What an unknown type would have told about an inference variable is unknown too."""
        for variable in free_variables(other, free_variables(one, [])):
            if variable.instance is None:
                self.instantiate(variable, Unknown())
        return self.guess()

    # Incorporation (JLS 18.3.1). Equality is handled by substitution, so it needs no list.

    def instantiate(self, variable: InferenceVariable, type_: Type) -> bool:
        """Whether its bounds allow it. It keeps the instance either way, until that is undone."""
        if type(type_) in (Primitive, Wildcard) or variable in free_variables(type_, []):
            return False
        variable.instance = type_
        self.trail.append(variable)
        holds = [self.is_subtype_unchecked(lower, type_) for lower in variable.lower.copy()]
        holds += [self.is_subtype_unchecked(type_, upper) for upper in variable.upper.copy()]
        return all(holds)

    def _bound(self, source: Type, target: Type) -> bool:
        if type(source) is Unknown or type(target) is Unknown:
            return self._spread_unknown(source, target)
        pending: list[tuple[Type, Type]] = []
        parameterizations: list[Type] = []
        if type(source) is InferenceVariable and target not in source.upper:
            pending += [(lower, target) for lower in source.lower]
            parameterizations = source.upper.copy()
            source.upper.append(target)
            self.trail.append(source.upper)
        if type(target) is InferenceVariable and source not in target.lower:
            pending += [(source, upper) for upper in target.upper]
            target.lower.append(source)
            self.trail.append(target.lower)
        # Other bounds travel along a chain of variables step by step, so it needs no short cuts.
        pending = [p for p in pending if not all(type(followed(t)) is InferenceVariable for t in p)]
        return all(self.is_subtype_unchecked(*pair) for pair in pending) and all(
            self._agree(target, other) for other in parameterizations
        )

    def _agree(self, one: Type, other: Type) -> bool:
        """Whether two upper bounds of one variable have a common subtype (JLS 5.1.10, 18.3.1)."""
        other = followed(other)
        if type(one) is not ClassType or type(other) is not ClassType or other.symbol.key == OBJECT:
            return True
        if _are_unrelated_classes(one.symbol, other.symbol):
            return False
        for key, ancestor in one.symbol.ancestors.items():
            if ancestor.arguments and key in other.symbol.ancestors:
                mine, theirs = as_super(one, ancestor.symbol), as_super(other, ancestor.symbol)
                pairs = (
                    zip(mine.arguments, theirs.arguments, strict=False) if mine and theirs else ()
                )
                if not all(Wildcard in map(type, pair) or self.is_same(*pair) for pair in pairs):
                    return False
        return True
