"""The types that an old client wrote, as javac reads them against the new side."""

from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    ArrayType,
    ClassType,
    Type,
    TypeVariable,
    Unknown,
    Wildcard,
)
from upgradej_lint.semantics.program.program import Program


class Translation:
    """A type variable keeps its old bounds: it stands for any argument that a client could pass.

    A class that is gone is unknown, and one with another number of type parameters is raw. Each
    of those is a change of its own, and is not blamed on the signatures that name the class.
    """

    def __init__(self, program: Program) -> None:
        self._program = program
        self._variables: dict[TypeParameterSymbol, TypeParameterSymbol] = {}

    def __call__(self, type_: Type) -> Type:
        match type_:
            case ClassType():
                return self._class(type_)
            case ArrayType(element):
                return ArrayType(self(element))
            case Wildcard(upper, lower):
                return Wildcard(upper and self(upper), lower and self(lower))
            case TypeVariable(symbol):
                return self.variable(symbol).type
        return type_

    def variable(self, old: TypeParameterSymbol) -> TypeParameterSymbol:
        if old not in self._variables:
            self._variables[old] = TypeParameterSymbol(
                old.name, lambda: tuple(map(self, old.bounds))
            )
        return self._variables[old]

    def _class(self, old: ClassType) -> Type:
        symbol = self._program.class_named(old.symbol.qualified_name)
        if symbol is None:
            return Unknown(old.symbol.qualified_name)
        if len(old.arguments) != len(symbol.type_parameters):
            return symbol.raw_type
        outer = self(old.outer) if old.outer and symbol.type.outer else None
        kept = outer if type(outer) is ClassType and outer.is_parameterized else None
        return ClassType(symbol, tuple(map(self, old.arguments)), kept)
