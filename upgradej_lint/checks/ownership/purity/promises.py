"""Whether `@Functional` or `@ReadOnly` could be put on a method as its code stands."""

from upgradej_lint.checks.ownership.purity.side_effects import could_be_marked, purity_of
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.hypotheses import Hypothesis, faults_of
from upgradej_lint.checks.ownership.universes.implementations import overriders_in_sight
from upgradej_lint.checks.ownership.universes.lattice import Kind, Ownership
from upgradej_lint.checks.ownership.universes.viewpoints import THIS
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.typing.functions import functional_method


def can_be_promised(method: MethodSymbol) -> bool:
    """With its overriders. Lambdas could implement it anywhere, so theirs is not known."""
    if method.owner.is_interface and functional_method(method.owner) is method:
        return False
    bodies = (each for each in (method, *overriders_in_sight(method)) if not each.is_abstract)
    return all(each.code and _only_reads(each) for each in bodies)


def only_reads_parameter(method: MethodSymbol, index: int) -> bool:
    """Whether `@ReadOnly` could be put on it, in this body."""
    given = THIS.adapt(method.parameter_types[index]).all_owned_as(Ownership(Kind.READ_ONLY))
    return not any(faults_of(Typing(method, purity_of, Hypothesis({index: given}))))


def _only_reads(method: MethodSymbol) -> bool:
    given = (THIS.adapt(each) for each in method.parameter_types)
    parameters = {
        index: each.all_owned_as(Ownership(Kind.READ_ONLY))
        for index, each in enumerate(given)
        if not each.is_variable
    }
    typing = Typing(method, purity_of, Hypothesis(parameters))
    return not any(faults_of(typing)) and could_be_marked(typing, method)
