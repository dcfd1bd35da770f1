from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_annotated
from upgradej_lint.checks.ownership.universes.types import written_mark
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.calls import created_type
from upgradej_lint.syntax import tree

READONLY_NEW = Rule("readonly-new", "ownership", Level.ERROR, "Creation of a read-only object")


@on_annotated(READONLY_NEW)
def readonly_new(body: Body) -> Iterator[Finding]:
    """A new object needs an owner, and read-only names none."""
    created = [(node, created_type(body, node)) for node in body.nodes(tree.New)]
    arrays = [(node, body.scope_of(node).type_of(node.type)) for node in body.nodes(tree.NewArray)]
    for node, type_ in (*created, *arrays):
        if written_mark(type_) == "ReadOnly":
            yield READONLY_NEW.at(
                body.file.report_span(node),
                "an object cannot be created read-only",
                label="it would have no owner",
                help="drop `@ReadOnly` here, and put it on the variable that refers to the object",
            )
