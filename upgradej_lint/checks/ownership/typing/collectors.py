"""What the signatures of `Collectors` leave unsaid about the containers that they fill."""

from collections.abc import Mapping

from upgradej_lint.checks.ownership.typing.expressions import make_writable
from upgradej_lint.checks.ownership.universes.subtyping import share_parts
from upgradej_lint.checks.ownership.universes.types import OwnedType
from upgradej_lint.checks.ownership.universes.viewpoints import Viewpoint
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import ClassType, TypeVariable


def filled_supplier(method: MethodSymbol) -> tuple[int, TypeParameterSymbol] | None:
    """The index of the parameter that gives a collector its container, and that one's type."""
    if method.owner.key in ("java.util.stream.Collectors", "java.util.stream.Collector"):
        for index, each in enumerate(method.parameter_types):
            match each:
                case ClassType(symbol, (TypeVariable(variable),)) if symbol.name == "Supplier":
                    return index, variable
    return None


def constrain_container(
    method: MethodSymbol, arguments: Mapping[TypeParameterSymbol, OwnedType]
) -> None:
    """It is written to, and holds what its bound says, as in `C extends Collection<T>`."""
    if supplier := filled_supplier(method):
        variable = supplier[1]
        make_writable(arguments[variable])
        for bound in variable.bounds:
            share_parts(arguments[variable], Viewpoint(arguments=arguments).adapt(bound))
