"""A lazily cached value: a private field whose first use fills it, which no reader can observe."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

_MEMO_METHODS: Final = ("computeIfAbsent", "remove", "clear")
# Whether the operator, between a variable and a constant, is true while the cache is empty.
_WHEN_EMPTY: Final = {"==": True, "<": True, "!=": False, ">=": False, ">": False}


def fills_cache(body: Body, node: tree.Node) -> bool:
    """`node` is a variable that is written, or a call. All that read the field must fill it."""
    is_memo = isinstance(node, tree.Call) and node.name == _MEMO_METHODS[0]
    field = _own_field(body, node.target if isinstance(node, tree.Call) and is_memo else node)
    if field is None or not field.is_private or not (is_memo or _is_filling(body, node)):
        return False
    if any(isinstance(each, MemberSymbol) for each in field.owner.enclosing()):
        return False  # The members of a local class are not among those searched.
    file = file_of(field)
    for member in file.members_spelling({field.name.encode()}):
        user = file.body(member)
        uses = [each for each in user.bindings.scopes if _symbol(user, each) is field]
        if is_memo:
            is_sound = all(_is_assigned(user, n) or _is_memo_call(user, n) for n in uses)
        else:
            is_sound = all(_is_assigned(user, n) for n in uses) or any(
                _is_filling(user, n) for n in uses
            )
        if not is_sound:
            return False
    return True


def _symbol(body: Body, node: tree.Node | None) -> Symbol | None:
    access = body.access(node) if isinstance(node, tree.Name | tree.Select) else None
    return access.symbol if access else None


def _own_field(body: Body, node: tree.Node | None) -> FieldSymbol | None:
    is_own = not isinstance(node, tree.Select) or isinstance(node.target, tree.This)
    field = _symbol(body, node) if is_own else None
    return field if isinstance(field, FieldSymbol) and field.file is body.file else None


def _is_assigned(body: Body, node: tree.Node) -> bool:
    parent = body.parent(node)
    return isinstance(parent, tree.Assignment) and parent.operator == "=" and parent.target is node


def _is_memo_call(body: Body, node: tree.Node) -> bool:
    call = body.parent(node)
    return isinstance(call, tree.Call) and call.target is node and call.name in _MEMO_METHODS


def _is_filling(body: Body, variable: tree.Node) -> bool:
    """It is set only while a field that is set with it is empty, from no argument."""
    if not _is_assigned(body, variable):
        return False
    for tested, region in _guards(body, variable):
        nodes = [each for part in region for each in tree.walk(part)]
        written = {_own_field(body, each) for each in nodes if _is_assigned(body, each)}
        if not written.isdisjoint(_fields_behind(body, tested)):
            start = min(each.start for each in region)
            return not any(_is_input(body, each, tested, start) for each in nodes)
    return False


def _is_input(body: Body, node: tree.Node, tested: tree.Node, start: int) -> bool:
    """A parameter, or an earlier local, which may hold one."""
    local = _symbol(body, node)
    if not isinstance(local, LocalSymbol) or local.decl.start >= start:
        return False
    method = local.outside.owner
    has_arguments = isinstance(method, MethodSymbol) and bool(method.arity)
    return has_arguments and local is not _symbol(body, tested)


def _guards(body: Body, node: tree.Node) -> Iterator[tuple[tree.Node, list[tree.Node]]]:
    """Each variable that is known to be empty at `node`, with the code that runs only then."""
    while parent := body.parent(node):
        if isinstance(parent, tree.If | tree.Conditional) and node is not parent.condition:
            yield from ((each, [node]) for each in _empty(parent.condition, node is parent.then))
        elif isinstance(parent, tree.Block):
            for at, earlier in enumerate(parent.statements):
                if earlier.end <= node.start and isinstance(earlier, tree.If) and _exits(earlier):
                    rest: list[tree.Node] = list(parent.statements[at + 1 :])
                    yield from ((each, rest) for each in _empty(earlier.condition, False))
        node = parent


def _exits(statement: tree.If) -> bool:
    then = statement.then
    last = then.statements[-1:] if isinstance(then, tree.Block) else (then,)
    return any(isinstance(each, tree.Return) for each in last)


def _empty(condition: tree.Expression, outcome: bool) -> Iterator[tree.Node]:
    match tree.unparenthesized(condition):
        case tree.Unary(operator="!", operand=operand):
            yield from _empty(operand, not outcome)
        case tree.Binary(operator="&&" | "||" as operator, operands=operands):
            for each in operands if outcome == (operator == "&&") else ():
                yield from _empty(each, outcome)
        case tree.Binary(operator=operator, operands=(left, right)):
            if _WHEN_EMPTY.get(operator) is outcome:
                yield tree.unparenthesized(right if isinstance(left, tree.Literal) else left)
        case tree.Name() | tree.Select() as flag if not outcome:
            yield flag


def _fields_behind(body: Body, tested: tree.Node) -> set[FieldSymbol]:
    """The field itself, or the one that a local was read from."""
    local = _symbol(body, tested)
    sources: list[tree.Node | None] = [tested]
    if isinstance(tested, tree.Assignment):
        sources = [tested.value]
    elif isinstance(local, LocalSymbol):
        sources = [local.decl.initializer]
    return {field for each in sources if (field := _own_field(body, each))}
