"""What a file's `@SuppressWarnings` annotations cover (JLS 9.6.4.5)."""

from bisect import bisect_right
from collections.abc import Iterator

from msgspec import Struct

from upgradej_lint.semantics.model.annotations import element_values
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

_WORDS = frozenset({b"SuppressWarnings"})


class SuppressedWarning(Struct, frozen=True):
    """One key of one annotation, and the offsets of the declaration that it is on."""

    key: str
    annotation: tree.Annotation
    value: tree.Expression
    start: int
    end: int


def suppressed_warnings(file: JavaFile) -> list[SuppressedWarning]:
    return file.derived(_suppressed_warnings)


def is_suppressed(file: JavaFile, key: str, offset: int) -> bool:
    return bisect_right(file.derived(_edges).get(key, ()), offset) % 2 == 1


def _edges(file: JavaFile) -> dict[str, list[int]]:
    """For each key, the offsets at which its suppression starts and ends, in turn."""
    edges: dict[str, list[int]] = {}
    for each in sorted(suppressed_warnings(file), key=lambda each: each.start):
        known = edges.setdefault(each.key, [])
        if known and each.start <= known[-1]:
            known[-1] = max(known[-1], each.end)
        else:
            known += each.start, each.end
    return edges


def _suppressed_warnings(file: JavaFile) -> list[SuppressedWarning]:
    code = file.source.code
    bodies = [file.file_header()]
    for owner in file.classes() if file.spells(_WORDS) else ():
        for symbol in owner.with_members():
            if b"SuppressWarnings" in file.header_words(symbol):
                bodies.append(file.header(symbol))
        for member in owner.members:
            if (
                member.code
                and code.find(b"SuppressWarnings", member.code.start, member.code.end) > 0
            ):
                bodies.append(file.body(member))
    return [each for body in bodies for each in _in_body(body)]


def _in_body(body: Body) -> Iterator[SuppressedWarning]:
    for annotation in body.nodes(tree.Annotation):
        declaration = body.parent(annotation)
        if annotation.type.name != "SuppressWarnings" or declaration is None:
            continue
        statement = body.parent(declaration)
        covered = statement if isinstance(statement, tree.LocalVariables) else declaration
        for value in element_values(annotation, "value"):
            key = body.scope_of(annotation).constant(value)
            if isinstance(key, str):
                yield SuppressedWarning(key, annotation, value, covered.start, covered.end)
