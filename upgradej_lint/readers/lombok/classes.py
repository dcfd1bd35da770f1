"""One class and its member classes, with all that Lombok adds to them."""

from msgspec.structs import replace

from upgradej_lint.readers.lombok import nodes
from upgradej_lint.readers.lombok.accessors import add_accessors
from upgradej_lint.readers.lombok.annotations import Annotations, Written
from upgradej_lint.readers.lombok.builders import add_builders
from upgradej_lint.readers.lombok.config import Config
from upgradej_lint.readers.lombok.constants import add_field_names, add_logger
from upgradej_lint.readers.lombok.constructors import add_constructors
from upgradej_lint.readers.lombok.draft import Draft
from upgradej_lint.readers.lombok.modifiers import change_modifiers
from upgradej_lint.readers.lombok.object_methods import add_object_methods
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import STATIC


def with_generated(unit: tree.CompilationUnit, config: Config) -> tree.CompilationUnit:
    annotations = Annotations(unit)
    classes = tuple(expanded(each, annotations, config) for each in unit.classes)
    return replace(unit, classes=classes, may_declare_more=annotations.has_unknown)


def expanded(
    decl: tree.ClassDecl,
    annotations: Annotations,
    config: Config,
    around: dict[str, Written] | None = None,
) -> tree.ClassDecl:
    """`around` are the annotations of the classes that it is a member of, if it is one."""
    draft = Draft(decl, annotations, config, around or {})
    draft.members = [
        expanded(each, annotations, config, draft.around | draft.on)
        if type(each) is tree.ClassDecl
        else each
        for each in draft.members
    ]
    change_modifiers(draft)
    if around is None:
        kept = draft.decl.modifiers & ~STATIC | decl.modifiers
        draft.decl = replace(draft.decl, modifiers=kept)
    add_logger(draft)
    add_constructors(draft)
    add_accessors(draft)
    add_object_methods(draft)
    add_builders(draft)
    add_field_names(draft)
    return replace(draft.finished(), delegations=_delegations(draft))


def _delegations(draft: Draft) -> tuple[tree.Delegation, ...]:
    """What `@Delegate` adds depends on other classes, so `semantics` works it out."""
    found = []
    members: list[tree.FieldDecl | tree.MethodDecl] = [*draft.fields(), *draft.methods()]
    for member in members:
        type_ = member.type if isinstance(member, tree.FieldDecl) else member.result
        if type_ and (written := draft.on_member(member).get("Delegate")):
            types = written.types("types") or (type_,)
            place = nodes.place_of(written.node)
            found.append(tree.Delegation(*place, types, written.types("excludes")))
    return tuple(found)
