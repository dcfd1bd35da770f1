"""Whether the names of a replacement mean at the use what they meant in the template."""

from collections.abc import Iterator

from upgradej_lint.editing.names import is_visible
from upgradej_lint.semantics.lookup.members import is_accessible
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import (
    NULL,
    VOID,
    ClassType,
    Primitive,
    Type,
    Unknown,
    spell,
)
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.printing import Text
from upgradej_lint.tasks.migrate.inlining.sites import Site
from upgradej_lint.tasks.migrate.inlining.templates import RECEIVER, member_at

_CALLS = tree.Call | tree.New | tree.ConstructorCall


def is_same_type(one: Type, other: Type) -> bool:
    """By spelling, since each trial has captures and anonymous classes of its own."""
    pairs = (one, other), (erasure(one), erasure(other))
    is_known = type(one) is not Unknown
    return is_known and all(spell(a, qualified=True) == spell(b, qualified=True) for a, b in pairs)


def is_same_member(one: MemberSymbol | None, other: MemberSymbol | None) -> bool:
    """Whether a use of either reaches the same code, for the same receiver."""
    if isinstance(one, MethodSymbol) and isinstance(other, MethodSymbol):
        return one.id == other.id or overrides(one, other) or overrides(other, one)
    return isinstance(one, FieldSymbol) and isinstance(other, FieldSymbol) and one.id == other.id


def is_same_function(old: Body, before: tree.Expression, new: Body, after: tree.Expression) -> bool:
    """Whether a lambda or method reference implements the same interface, over the same types."""
    one, other = tree.unparenthesized(before), tree.unparenthesized(after)
    if isinstance(one, tree.Conditional) and isinstance(other, tree.Conditional):
        pairs = (one.then, other.then), (one.otherwise, other.otherwise)
        return all(is_same_function(old, a, new, b) for a, b in pairs)
    functions = tree.Lambda, tree.MethodReference
    if not (isinstance(one, functions) and isinstance(other, functions)):
        return True
    was, now = old.function_type(one), new.function_type(other)
    return bool(
        was
        and now
        and was.interface.symbol.key == now.interface.symbol.key
        and all(map(is_same_type, was.parameters, now.parameters))
    )


def needed_casts(site: Site) -> Iterator[int]:
    """The slots whose conversion would be lost, or done otherwise, where no name shows it."""
    template = site.template
    for node in template.code.bindings.scopes:
        slot = template.slot_of(node)
        if (
            slot is not None
            and slot in possible_casts(site)
            and not _converts_alike(site, slot, node)
        ):
            yield slot


def possible_casts(site: Site) -> list[int]:
    """The slots that are given something of another type than they are taken as."""
    code, found = site.code, []
    for slot, actual in enumerate(site.actuals):
        if actual.holder and not is_same_type(actual.holder.type, actual.formal):
            found.append(slot)
        elif actual.nodes and not actual.is_packed and (slot or not site.target.is_static):
            [node] = actual.nodes
            if code.poly.is_poly(node) or not is_same_type(code.type_of(node), actual.formal):
                found.append(slot)
    return found


def _converts_alike(site: Site, slot: int, node: tree.Node) -> bool:
    actual, code = site.actuals[slot], site.template.code
    if slot == RECEIVER and not actual.nodes:
        return True
    given = tree.unparenthesized(actual.nodes[0])
    type_ = site.code.type_of(given)
    is_primitive = Primitive in (type(type_), type(actual.formal))
    is_function = any(
        isinstance(n, tree.Lambda | tree.MethodReference)
        for n in [given, *site.code.poly.branches(given)]
    )
    parent = code.parent(node)
    while isinstance(parent, tree.Parenthesized):
        node, parent = parent, code.parent(parent)
    if isinstance(parent, _CALLS) and node in parent.arguments:
        taken = site.here(code.invocation(parent).parameter(parent.arguments.index(node)))
        if not is_primitive or is_same_type(taken, actual.formal):
            return True
        # Boxing to the box of its own type is the same whatever the box is then taken as.
        return type(taken) is not Primitive and site.code.types.boxed(type_) == actual.formal
    if is_primitive or is_function or type_ is NULL:
        return False
    if isinstance(parent, tree.Binary):
        is_null_test = NULL in map(code.type_of, parent.operands)
        return is_null_test or (parent.operator == "+" and type(code.type_of(parent)) is ClassType)
    return isinstance(
        parent, tree.Call | tree.Select | tree.MethodReference | tree.ArrayInitializer
    )


def misreading(site: Site, text: Text, spread: set[tree.Node], trial: Trial) -> str:
    """What `text` gets wrong where it stands in `trial`; empty if nothing."""
    template, offset = site.template.code, site.node.start
    for start, end, node in text.marks:
        if not isinstance(node, tree.Expression) or isinstance(node, tree.Binary):
            continue
        written = trial.at(offset + start, offset + end)
        if isinstance(written, tree.Lambda) and not _results_fit(trial, written):
            return "a lambda would give what its place does not take"
        if node not in template.bindings.scopes:
            if not (written and _is_same_argument(site, node, trial, written)):
                return "an argument would get another type"
        elif isinstance(node, tree.Conditional):
            # JLS 15.25: an operand that has become a constant may narrow the whole.
            was = template.type_of(node)
            if type(was) is Primitive and not (written and trial.type_of(written) is was):
                return "a conditional in the replacement would get another type"
        elif meant := member_at(template, node):
            found = written and member_at(trial, written)
            if not (written and found and is_same_member(meant, found)):
                return f"`{meant.label}` would not be what is chosen here"
            if not _is_reachable(trial, written, found):
                return f"`{meant.label}` is not accessible here"
            if isinstance(node, _CALLS) and isinstance(written, _CALLS):
                packs = node in spread or template.selection(node).by_variable_arity
                if trial.selection(written).by_variable_arity != packs:
                    return f"`{meant.label}` would take its arguments otherwise"
    return ""


def _results_fit(trial: Trial, node: tree.Lambda) -> bool:
    """Inference takes code to be valid, and skips a lambda's body if it has no more to learn."""
    function = trial.function_type(node)
    if function is None or function.result is VOID:
        return function is not None
    results = (each for each in trial.bindings.results[node] if not trial.poly.is_poly(each))
    return all(
        trial.types.is_convertible(trial.type_of(each), function.result)
        or trial.scope_of(each).constant(each) is not None
        for each in results
    )


def _is_same_argument(
    site: Site, node: tree.Expression, trial: Trial, now: tree.Expression
) -> bool:
    """What is inferred for it must not depend on a target that it has lost."""
    if not site.code.poly.is_poly(node):
        return True
    is_function = isinstance(tree.unparenthesized(node), tree.Lambda | tree.MethodReference)
    if not is_function and trial.poly.target_of(now) is None:
        return is_same_type(site.code.type_of(node), trial.type_of(now))
    return is_same_function(site.code, node, trial, now)


def _is_reachable(trial: Trial, node: tree.Expression, member: MemberSymbol) -> bool:
    scope = trial.scope_of(node)
    target = node.target if isinstance(node, tree.Call | tree.Select) else None
    site = erasure(trial.receiver_type(target)) if target else None
    holder = site.symbol if type(site) is ClassType else None
    if holder and not holder.is_local and not is_visible(holder, scope):
        return False
    return isinstance(member, MethodSymbol) or is_accessible(member, scope, holder)
