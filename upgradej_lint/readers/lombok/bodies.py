"""What Lombok does inside a body: `val`, `@Cleanup`, and the members of local classes."""

from collections.abc import Iterator
from typing import Any, TypeVar, cast

from msgspec.structs import astuple, replace

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.annotations import Annotations
from upgradej_lint.readers.lombok.classes import expanded
from upgradej_lint.readers.lombok.config import Config
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import FINAL

N = TypeVar("N", bound=tree.Node)


def desugared(body: N, unit: tree.CompilationUnit, config: Config) -> N:
    annotations = Annotations(unit)

    def part(value: Any, parent: tree.Node) -> Any:
        if type(value) is tuple:
            return tuple([part(each, parent) for each in value])
        return visit(value, parent) if isinstance(value, tree.Node) else value

    def visit(old: tree.Node, parent: tree.Node) -> tree.Node:
        node = type(old)(*(part(value, old) for value in astuple(old)))
        match node:
            case tree.Variable(type=tree.NamedTypeRef() as written):
                if annotations.name_of(written) in ("val", "var"):
                    final = FINAL * (written.name == "val")
                    return replace(node, type=None, modifiers=node.modifiers | final)
            case tree.Block():
                return replace(node, statements=tuple(_with_cleanups(node, annotations)))
            case tree.ClassDecl() if not isinstance(parent, tree.ClassDecl):
                return expanded(node, annotations, config)
        return node

    return cast(N, visit(body, body))


def _with_cleanups(block: tree.Block, annotations: Annotations) -> Iterator[tree.Statement]:
    """Each call follows its declaration, where it leaves alone whether the block completes."""
    for statement in block.statements:
        yield statement
        for variable in statement.variables if type(statement) is tree.LocalVariables else ():
            if written := annotations.among(variable.annotations).get("Cleanup"):
                start, end = nodes.place_of(variable)
                resource = tree.Name(start, end, variable.name)
                call = tree.Call(start, end, resource, written.text("value", "close"), start)
                yield nodes.statement(call)
