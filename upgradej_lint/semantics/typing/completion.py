"""Whether a statement can complete normally (JLS 14.22), for lambdas and pattern scopes."""

from collections.abc import Iterator

from upgradej_lint.syntax import tree

_LOOPS = (tree.While, tree.DoWhile, tree.For, tree.ForEach)


def can_complete_normally(statement: tree.Statement) -> bool:
    match statement:
        case tree.Return() | tree.Throw() | tree.Break() | tree.Continue() | tree.Yield():
            return False
        case tree.Block():
            return _can_end(statement.statements)
        case tree.If(then=then, otherwise=otherwise) if otherwise:
            return can_complete_normally(then) or can_complete_normally(otherwise)
        case tree.While() | tree.For():
            return not _is_always_true(statement.condition) or breaks_out(statement.body)
        case tree.DoWhile(body=body):
            repeats = can_complete_normally(body) or any(_jumps(body, tree.Continue, _LOOPS))
            return (repeats and not _is_always_true(statement.condition)) or breaks_out(body)
        case tree.Labeled(label=label, body=body):
            breaks = (node for node in tree.walk(body) if isinstance(node, tree.Break))
            return can_complete_normally(body) or any(each.label == label for each in breaks)
        case tree.Synchronized():
            return can_complete_normally(statement.body)
        case tree.Try():
            blocks = [statement.body, *(catch.body for catch in statement.catches)]
            ends = statement.finalizer is None or can_complete_normally(statement.finalizer)
            return ends and any(map(can_complete_normally, blocks))
        case tree.Switch():
            return _switch_can_complete(statement)
    return True


def _can_end(statements: tuple[tree.Statement, ...]) -> bool:
    """Valid code has no unreachable statement, so only the last one matters."""
    return not statements or can_complete_normally(statements[-1])


def _switch_can_complete(switch: tree.Switch) -> bool:
    labels = [label for case in switch.cases for label in case.labels]
    is_exhaustive = any(case.is_default for case in switch.cases) or any(
        isinstance(label, tree.Variable | tree.RecordPattern)
        or (isinstance(label, tree.Literal) and label.kind == "null")
        for label in labels
    )
    if not is_exhaustive or any(map(breaks_out, switch.cases)):
        return True
    ending = switch.cases if switch.cases[0].is_arrow else switch.cases[-1:]
    return any(_can_end(case.body) for case in ending)


def _is_always_true(condition: tree.Expression | None) -> bool:
    inner = condition and tree.unparenthesized(condition)
    return inner is None or (isinstance(inner, tree.Literal) and inner.text == "true")


def breaks_out(body: tree.Node) -> bool:
    """Whether an unlabelled `break` leaves the loop or switch that has this body."""
    return any(_jumps(body, tree.Break, (*_LOOPS, tree.Switch)))


def _jumps(
    node: tree.Node, kind: type[tree.Break | tree.Continue], targets: tuple[type[tree.Node], ...]
) -> Iterator[tree.Node]:
    if isinstance(node, tree.Break | tree.Continue):
        if isinstance(node, kind) and node.label is None:
            yield node
    elif not isinstance(node, (*targets, tree.Lambda, tree.ClassDecl)):
        for child in tree.children(node):
            yield from _jumps(child, kind, targets)
