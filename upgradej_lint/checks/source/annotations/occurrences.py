"""Where a file has our annotations, gathered by the declaration or type that they speak of."""

from collections.abc import Iterator
from typing import Final

from msgspec import Struct

from upgradej_lint.scanning.marks import annotation_pattern
from upgradej_lint.semantics.model.annotations import MARKS, TYPE_MARKS, Mark, marks_among
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

_SPELLED: Final = annotation_pattern(MARKS)
_WORDS: Final = frozenset(name.encode() for name in MARKS)


class Site(Struct, frozen=True):
    """`annotations` are all those written on `subject`, and `marks` the ones to judge."""

    body: Body
    subject: tree.Node
    annotations: tuple[tree.Annotation, ...]
    marks: tuple[Mark, ...]

    @property
    def parent(self) -> tree.Node | None:
        return self.body.parent(self.subject)

    def named(self, *names: str) -> list[Mark]:
        return [mark for mark in self.marks if mark.name in names]


def sites_in(file: JavaFile) -> Iterator[Site]:
    for body in _annotated_parts(file):
        written: dict[tree.Node, list[tree.Annotation]] = {}
        for annotation in sorted(body.nodes(tree.Annotation), key=lambda each: each.start):
            if subject := _subject(body, annotation):
                written.setdefault(subject, []).append(annotation)
        for subject, annotations in written.items():
            found = marks_among(tuple(annotations), body.scope_of(annotations[0]))
            # An alias keeps the rules of its own system: JML's `@Pure` may be on a class.
            if marks := tuple(mark for mark in found if not mark.is_alias):
                yield Site(body, subject, tuple(annotations), marks)


def _annotated_parts(file: JavaFile) -> Iterator[Body]:
    if not file.spells(_WORDS):
        return
    offsets = [match.start() for match in _SPELLED.finditer(file.source.code)]
    if not offsets:
        return

    yield file.file_header()
    for owner in file.classes():
        yield from (
            file.header(each) for each in owner.with_members() if each.decl.holds_any(offsets)
        )
        yield from (file.body(m) for m in owner.members if m.code and m.code.holds_any(offsets))


def _subject(body: Body, annotation: tree.Annotation) -> tree.Node | None:
    """JLS 9.7.4. None for an annotation that is only the value of another."""
    holder = body.parent(annotation)
    if isinstance(holder, tree.ElementValue | tree.ArrayInitializer):
        return None
    while isinstance(outer := holder and body.parent(holder), tree.NamedTypeRef):
        if outer.qualifier is not holder:
            break
        holder = outer
    marks = marks_among((annotation,), body.scope_of(annotation))
    if marks and marks[0].name not in TYPE_MARKS:
        return holder
    declared = _declared_type(holder)
    while isinstance(declared, tree.ArrayTypeRef):
        declared = declared.element
    return declared or holder


def _declared_type(node: tree.Node | None) -> tree.TypeRef | None:
    match node:
        case tree.Variable() | tree.FieldDecl(is_enum_constant=False):
            return node.type
        case tree.MethodDecl():
            return node.result
    return None
