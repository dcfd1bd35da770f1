"""Inference variables: their creation, a result against its target, and resolution (JLS 18)."""

from collections.abc import Iterable, Sequence

from upgradej_lint.semantics.model.substitution import (
    Substitution,
    as_super,
    erasure,
    followed,
    free_variables,
    is_proper,
    substitute,
)
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    UNKNOWN,
    ClassType,
    InferenceVariable,
    Primitive,
    Type,
)
from upgradej_lint.semantics.typing.capture import capture, has_wildcards
from upgradej_lint.semantics.typing.lattice import glb, lub
from upgradej_lint.semantics.typing.subtyping import Subtyping, unboxed


def fresh_variables(
    types: Subtyping, parameters: Sequence[TypeParameterSymbol], mapping: Substitution
) -> list[InferenceVariable]:
    """One for each parameter, within its declared bounds (JLS 18.1.3); adds them to `mapping`."""
    variables = [InferenceVariable() for _ in parameters]
    mapping.update(zip(parameters, variables, strict=True))
    for parameter, variable in zip(parameters, variables, strict=True):
        for bound in parameter.bounds:
            if bound is not types.program.object:
                types.is_subtype(variable, substitute(bound, mapping))
    return variables


def result_fits(types: Subtyping, result: Type, target: Type) -> bool:
    """JLS 18.5.2.1: the constraint that its target puts on a generic call."""
    result, target = followed(result), followed(target)
    if type(result) is InferenceVariable and _must_resolve_first(types, result, target):
        resolve(types, [result])
    return types.is_convertible(capture(followed(result)), target)


def _must_resolve_first(types: Subtyping, variable: InferenceVariable, target: Type) -> bool:
    lower = [followed(bound) for bound in variable.lower]
    if type(target) is Primitive:
        return any(unboxed(bound) for bound in (*lower, *variable.upper))
    if has_wildcards(target):
        return False
    if any(map(has_wildcards, lower)):
        return True
    if type(target) is ClassType and target.is_parameterized:
        supertypes = (as_super(bound, target.symbol) for bound in lower)
        if any(each and each.is_raw for each in supertypes):
            return True
    proper = list(dict.fromkeys(bound for bound in lower if is_proper(bound)))
    return any(_parameterize_differently(types, proper[0], other) for other in proper[1:])


def _parameterize_differently(types: Subtyping, one: Type, other: Type) -> bool:
    if type(one) is not ClassType or type(other) is not ClassType:
        return False
    shared = [a.symbol for k, a in one.symbol.ancestors.items() if k in other.symbol.ancestors]
    pairs = ((as_super(one, s), as_super(other, s)) for s in shared if s.type_parameters)
    return any(mine and theirs and not types.is_same(mine, theirs) for mine, theirs in pairs)


def dependencies(
    variables: Iterable[InferenceVariable],
) -> dict[InferenceVariable, list[InferenceVariable]]:
    """These and each open variable they depend on, with those that its bounds mention."""
    graph: dict[InferenceVariable, list[InferenceVariable]] = {}
    pending = [each for variable in variables for each in free_variables(variable, [])]
    while pending:
        variable = pending.pop()
        if variable not in graph:
            mentioned = graph[variable] = []
            for bound in (*variable.lower, *variable.upper):
                free_variables(bound, mentioned)
            pending += mentioned
    return graph


def resolve(types: Subtyping, variables: Iterable[Type]) -> None:
    """JLS 18.4. The code is taken to be valid, so a variable always gets its best instance."""
    for each in variables:
        while open_variables := free_variables(each, []):
            graph = dependencies(open_variables[:1])
            if independent := _not_depending_on(open_variables[0], graph):
                resolve(types, independent)
            else:
                _resolve_together(types, list(graph))


def _not_depending_on(
    start: InferenceVariable, graph: dict[InferenceVariable, list[InferenceVariable]]
) -> list[InferenceVariable]:
    dependents: dict[InferenceVariable, list[InferenceVariable]] = {}
    for variable, mentioned in graph.items():
        for each in mentioned:
            dependents.setdefault(each, []).append(variable)
    reach_start, pending = {start}, [start]
    while pending:
        found = set(dependents.get(pending.pop(), ())) - reach_start
        reach_start |= found
        pending += found
    return [variable for variable in graph if variable not in reach_start]


def _resolve_together(types: Subtyping, group: list[InferenceVariable]) -> None:
    """Instantiates at least one: by lower bounds if any has them, and else by upper bounds."""
    lower = {v: bounds for v in group if (bounds := list(filter(is_proper, v.lower)))}
    upper = {v: bounds for v in group if (bounds := list(filter(is_proper, v.upper)))}
    if lower:
        instances = {variable: lub(types, bounds) for variable, bounds in lower.items()}
    elif upper:
        instances = {variable: glb(types, bounds) for variable, bounds in upper.items()}
    else:
        # Only bounds like `T extends Comparable<T>` are left; their erasure has the same members.
        variable = next((each for each in group if ClassType in map(type, each.upper)), group[0])
        erased = [erasure(bound) for bound in variable.upper if type(bound) is ClassType]
        instances = {variable: glb(types, erased)}
    for variable, instance in instances.items():
        if variable.instance is None:
            types.instantiate(variable, instance)
        if variable.instance is None:
            types.instantiate(variable, UNKNOWN)
