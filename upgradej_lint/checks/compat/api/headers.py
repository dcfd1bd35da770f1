"""A method's types as a member of one type (JLS 4.5.2, 4.8)."""

from collections.abc import Callable
from dataclasses import dataclass

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import Substitution, erasure, seen_from, substitute
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import Type, TypeVariable


@dataclass(frozen=True, slots=True)
class Header:
    method: MethodSymbol
    variables: tuple[TypeParameterSymbol, ...]
    parameters: tuple[Type, ...]
    result: Type
    throws: tuple[Type, ...]

    @classmethod
    def of(
        cls, method: MethodSymbol, site: Type, then: Callable[[Type], Type] = lambda type_: type_
    ) -> "Header":
        """`then` is applied to each type as `site` sees it."""
        declared = cls(method, (), method.parameter_types, method.result, method.throws)
        mapping = {} if method.is_static else seen_from(site, method.owner)
        if mapping is None:
            return declared._mapped(lambda type_: then(erasure(type_)))
        outer: Substitution = mapping
        own: Substitution = {}

        def seen(type_: Type) -> Type:
            return then(substitute(type_, outer | own))

        def copy(variable: TypeParameterSymbol) -> TypeParameterSymbol:
            def bounds() -> tuple[Type, ...]:
                return tuple(substitute(each, outer | own) for each in variable.bounds)

            return TypeParameterSymbol(variable.name, bounds)

        own.update((each, copy(each).type) for each in method.type_parameters)
        variables = (seen(each.type) for each in method.type_parameters)
        return declared._mapped(seen, tuple(v.symbol for v in variables if type(v) is TypeVariable))

    def given(self, mapping: Substitution) -> "Header":
        """With these arguments for its type variables."""
        return self._mapped(lambda type_: substitute(type_, mapping))

    def _mapped(
        self, change: Callable[[Type], Type], variables: tuple[TypeParameterSymbol, ...] = ()
    ) -> "Header":
        parameters, throws = tuple(map(change, self.parameters)), tuple(map(change, self.throws))
        return Header(self.method, variables, parameters, change(self.result), throws)
