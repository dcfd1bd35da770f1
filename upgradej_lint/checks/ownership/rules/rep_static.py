from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_annotated
from upgradej_lint.checks.ownership.universes.types import mentions_rep
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.model.annotations import marks_among
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

REP_STATIC = Rule("rep-static", "ownership", Level.ERROR, "`@Rep` where there is no `this`")


@on_annotated(REP_STATIC)
def rep_static(body: Body) -> Iterator[Finding]:
    """Rep means owned by `this`, which a static context (JLS 8.1.3) does not have."""
    subjects = dict.fromkeys(
        _subject(body, annotation)
        for annotation in body.nodes(tree.Annotation)
        if (scope := body.scope_of(annotation)).is_static
        and any(mark.name == "Rep" for mark in marks_among((annotation,), scope))
    )
    for subject in subjects:
        if subject and not isinstance(subject, tree.ClassDecl) and not _repeats(body, subject):
            yield REP_STATIC.at(
                body.file.report_span(subject),
                "`@Rep` means owned by `this`, and static code has no `this`",
                label="static",
                help="drop `@Rep`, or move this to an instance of the class",
            )


def _subject(body: Body, annotation: tree.Annotation) -> tree.Node | None:
    """The declaration or expression whose type holds the annotation."""
    node = body.parent(annotation)
    while isinstance(node, tree.TypeRef | tree.TypeParameter):
        node = body.parent(node)
    return node


def _repeats(body: Body, subject: tree.Node) -> bool:
    """In `@Rep Node n = new @Rep Node()` the declaration has the finding."""
    parent, scope = body.parent(subject), body.bindings.scopes.get(subject)
    if isinstance(parent, tree.Variable):
        return mentions_rep(body.local(parent).declared_type)
    is_result = isinstance(parent, tree.FieldDecl | tree.Return) and scope is not None
    return is_result and mentions_rep(body.declared_result(subject))
