"""A call with its method chosen, and the inference that is still open around it."""

from __future__ import annotations

from msgspec import Struct, field

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import Substitution, upper_bounds
from upgradej_lint.semantics.model.types import UNKNOWN, ArrayType, InferenceVariable, Type
from upgradej_lint.syntax import tree


class Deferred(Struct, frozen=True, eq=False):
    """A lambda or method reference whose target is still being inferred.

    It `is_checked` if it was pertinent to applicability, so that its constraints are in already.
    """

    function: tree.Lambda | tree.MethodReference
    target: Type
    is_checked: bool


class Session(Struct):
    """One inference problem: a generic call together with those nested in its arguments."""

    variables: list[InferenceVariable] = []
    deferred: list[Deferred] = []
    calls: list[tree.Node] = []

    def absorb(self, call: tree.Node, inner: Session) -> None:
        self.variables += inner.variables
        self.deferred += inner.deferred
        self.calls += [call, *inner.calls]


class Invocation(Struct, eq=False):
    """`method` is None unless the choice is certain.

    Otherwise `candidates` are the known methods that might be meant, and if it `is_open` so might
    any other of that name. Beside a `method`, they are the abstract ones that tie with it.

    `site` is the type searched, `mapping` what the type parameters of the method and its class
    stand for (None on a raw type), and `parameters` and `result` are the signature under it.
    If it `is_erased`, the result is inferred without a target and then erased (JLS 15.12.2.6).
    """

    method: MethodSymbol | None = None
    candidates: tuple[MethodSymbol, ...] = ()
    is_open: bool = False
    site: Type | None = None
    mapping: Substitution | None = None
    parameters: tuple[Type, ...] = ()
    result: Type = UNKNOWN
    by_variable_arity: bool = False
    is_poly: bool = False
    is_erased: bool = False
    session: Session = field(default_factory=Session)

    def parameter(self, index: int) -> Type:
        """The type that the argument at `index` is passed as."""
        return parameter_at(self.parameters, index, self.by_variable_arity)


def parameter_at(parameters: tuple[Type, ...], index: int, by_variable_arity: bool) -> Type:
    if by_variable_arity and index >= len(parameters) - 1:
        array = upper_bounds(parameters[-1])[0]
        return array.element if type(array) is ArrayType else UNKNOWN
    return parameters[index] if index < len(parameters) else UNKNOWN
