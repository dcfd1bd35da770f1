"""Whether the code around a use means the same, when the replacement has another type."""

from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.types import (
    NULL,
    VOID,
    ClassType,
    Primitive,
    Type,
    Unknown,
    spell,
)
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.initialization import starts_noisily
from upgradej_lint.tasks.migrate.inlining.meaning import (
    is_same_function,
    is_same_member,
    is_same_type,
)
from upgradej_lint.tasks.migrate.inlining.templates import member_at

_CALLS = tree.Call | tree.New | tree.ConstructorCall
_FUNCTIONS = tree.Lambda | tree.MethodReference


class Contexts:
    """`old` and `new` differ in one expression. The value of the whole may be `discarded`."""

    def __init__(self, old: Trial, new: Trial, *, discarded: bool) -> None:
        self._old, self._new, self._discarded = old, new, discarded

    def agree(self, before: tree.Expression, after: tree.Expression) -> bool:
        old, new = self._old, self._new
        if isinstance(before, _FUNCTIONS):
            return is_same_function(old, before, new, after) and self._agree_above(before, after)
        was, now = old.type_of(before), new.type_of(after)
        if is_discarded(old, before, self._discarded):
            # Unboxing the result could throw, though nothing uses it.
            unboxes = type(was) is Primitive and was is not VOID and type(now) is not Primitive
            is_in_lambda = isinstance(old.parent(before), tree.Lambda)
            return not unboxes and (
                not is_in_lambda or was == now or self._agree_above(before, after)
            )
        if is_same_type(was, now):
            is_fixed = not old.poly.is_poly(before) and not new.poly.is_poly(after)
            return is_fixed or self._agree_above(before, after)
        return self._converts_alike(before, was, now) and self._agree_above(before, after)

    def bears_constant(
        self, before: tree.Expression, after: tree.Expression, *, is_looped: bool
    ) -> bool:
        """A new constant may narrow a conditional (JLS 15.25), or make a loop endless (14.22).

        A constant string is interned (15.29), and to read a constant starts no class (12.4.1).
        """
        old, new = self._old, self._new
        scope = old.scope_of(before)
        if scope.constant(after) is None or scope.constant(before) is not None:
            return True
        user, is_whole = scope.owner, scope.constant(new.root) is not None
        if (
            is_whole
            and isinstance(user, FieldSymbol)
            and user.is_static
            and user.is_final
            and starts_noisily(user.owner)
        ):
            return False
        if any(map(self._compares_a_joined_constant, new.above(after))):
            return False
        pairs = zip(old.above(before), new.above(after), strict=False)
        return not (is_looped and is_whole) and all(
            is_same_type(old.type_of(was), new.type_of(now))
            for was, now in pairs
            if isinstance(was, tree.Conditional) and isinstance(now, tree.Conditional)
        )

    def _compares_a_joined_constant(self, node: tree.Node) -> bool:
        if not isinstance(node, tree.Binary) or node.operator not in ("==", "!="):
            return False
        joined = (e for e in map(tree.unparenthesized, node.operands) if isinstance(e, tree.Binary))
        return any(isinstance(self._new.scope_of(node).constant(each), str) for each in joined)

    def _converts_alike(self, before: tree.Expression, was: Type, now: Type) -> bool:
        types = self._old.types
        if Unknown in (type(was), type(now)) or VOID in (was, now):
            return False
        if Primitive not in (type(was), type(now)):
            return True
        parent = self._old.parent(before)
        if isinstance(parent, tree.Conditional | tree.Cast) or not types.is_convertible(now, was):
            return False
        target = self._old.poly.target_of(before)
        if target is None:
            return False
        return is_same_type(target, was) or (type(target) is ClassType and types.boxed(now) == was)

    def _agree_above(self, before: tree.Expression, after: tree.Expression) -> bool:
        old, new = self._old, self._new
        was, now = old.type_of(before), new.type_of(after)
        is_same = is_same_type(was, now) or isinstance(before, _FUNCTIONS)
        if before is old.root:
            target = old.place.target()
            return is_same if target is None else is_same or self._fits(now, target)
        if receiver := old.bindings.receivers.get(before):
            target = new.poly.target_of(after)
            fits = is_same or target is VOID or (target is not None and self._fits(now, target))
            return fits and self.agree(receiver, new.bindings.receivers[after])
        parent, other = old.parent(before), new.parent(after)
        if not isinstance(parent, tree.Expression) or not isinstance(other, tree.Expression):
            return is_same
        match parent:
            case tree.Parenthesized() | tree.Conditional():
                return self.agree(parent, other)
            case tree.Call() | tree.New() | tree.ConstructorCall():
                return isinstance(other, _CALLS) and self._is_same_call(parent, other)
            case tree.Select() | tree.MethodReference():
                is_same_name = is_same_member(member_at(old, parent), member_at(new, other))
                return is_same or (is_same_name and self.agree(parent, other))
            case tree.Assignment(operator="=") | tree.ArrayInitializer():
                target = old.poly.target_of(before)
                return is_same or (target is not None and self._fits(now, target))
            case tree.Cast():
                return is_same or self._fits(now, old.cast_type(parent))
            case tree.Binary() if not is_same and Primitive not in (type(was), type(now)):
                is_null_test = NULL in map(old.type_of, parent.operands)
                is_joined = type(old.type_of(parent)) is type(new.type_of(other)) is ClassType
                return is_null_test or is_joined
        return is_same

    def _fits(self, type_: Type, target: Type) -> bool:
        """Without an unchecked conversion, which would be a new warning."""
        types = self._old.types
        before = types.guesses, types.unchecked
        return types.is_convertible(type_, target) and (types.guesses, types.unchecked) == before

    def _is_same_call(self, before: _CALLS, after: _CALLS) -> bool:
        old, new = self._old, self._new
        was, now = old.invocation(before), new.invocation(after)
        if (
            not is_same_member(was.method, now.method)
            or was.by_variable_arity != now.by_variable_arity
        ):
            return False
        pairs = zip(before.arguments, after.arguments, strict=True)
        if not all(is_same_function(old, a, new, b) for a, b in pairs):
            return False
        # A generic method would make its array of another class.
        if was.by_variable_arity and not is_same_type(was.parameters[-1], now.parameters[-1]):
            return False
        # An overrider may throw less, and leave a `catch` with nothing to catch.
        thrown = [set(map(spell, each.method.throws)) for each in (was, now) if each.method]
        return thrown[0] == thrown[1] and self.agree(before, after)


def is_discarded(code: Trial, node: tree.Expression, is_root_discarded: bool) -> bool:
    """Whether it stands as a statement."""
    parent = code.parent(node)
    if node is code.root or isinstance(parent, tree.ExpressionStatement):
        return node is not code.root or is_root_discarded
    function = code.function_type(parent) if isinstance(parent, tree.Lambda) else None
    return function is not None and function.result is VOID
