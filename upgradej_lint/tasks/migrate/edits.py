"""From rewritten expressions to the edits of their file, with its imports and suppressions."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from upgradej_lint.editing.imports import orphaned_imports
from upgradej_lint.editing.names import Names, NewImport
from upgradej_lint.editing.new_imports import import_splices
from upgradej_lint.editing.suppressions import spent_suppressions
from upgradej_lint.editing.tokens import Splice, tokens_between
from upgradej_lint.editing.whitespace import outermost, tidied
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.drafts import Draft
from upgradej_lint.tasks.migrate.uses import Found


@dataclass(frozen=True, slots=True)
class Rewritten:
    """`draft` takes the place of `whole`, and no longer has the uses that were `moved`."""

    body: Body
    whole: tree.Expression
    draft: Draft
    moved: tuple[Found, ...]


def statement_of(body: Body, whole: tree.Expression) -> tree.Node | None:
    """The statement that starts by evaluating it, if another can be put before that."""
    statement = body.parent(whole)
    if isinstance(statement, tree.Variable):
        variable, statement = statement, body.parent(statement)
        if not isinstance(statement, tree.LocalVariables) or statement.variables[0] is not variable:
            return None
    elif not isinstance(statement, tree.ExpressionStatement | tree.Return | tree.Throw | tree.If):
        return None
    around = body.parent(statement)
    is_listed = isinstance(around, tree.Block) or (
        isinstance(around, tree.Case) and not around.is_arrow
    )
    return statement if is_listed and not isinstance(whole, tree.ConstructorCall) else None


def orphans_of(file: JavaFile, done: Sequence[Rewritten]) -> list[tree.Import]:
    """The imports that lose their last use."""
    return list(orphaned_imports(file, _splices(file, done)[0]))


def _splices(file: JavaFile, done: Sequence[Rewritten]) -> tuple[list[Splice], set[NewImport]]:
    imports: set[NewImport] = set()
    splices = []
    for start, end, marked in (each for one in done for each in _texts(file, one)):
        text, needed = Names.finished(marked)
        imports |= needed
        splices.append(_trimmed(file.source.code, start, end, text))
    return outermost(splices), imports


def edits_of(
    file: JavaFile, done: Sequence[Rewritten], going: Sequence[tree.Import] = ()
) -> tuple[Edit, ...]:
    """The imports that are `going` are dropped, though their names may be spelled again."""
    if not done:
        return ()
    splices, imports = _splices(file, done)
    names = [use.node for one in done for found in one.moved for use in found.named]
    places = [getattr(each, "name_at", each.start) for each in names]
    splices += spent_suppressions(file, [Splice(at, at + 1) for at in places])
    splices = outermost(splices)
    splices += import_splices(file, imports, [*going, *orphaned_imports(file, splices)])
    splices = tidied(file.source, outermost(splices))
    return tuple(Edit(file.span_between(each.start, each.end), each.text) for each in splices)


def _texts(file: JavaFile, one: Rewritten) -> Iterator[tuple[int, int, bytes]]:
    code, whole, text = file.source.code, one.whole, one.draft.code.text()
    statement = statement_of(one.body, whole) if one.draft.prelude else None
    if statement is None:
        yield whole.start, whole.end, text
        return
    before = code[code.rfind(b"\n", 0, statement.start) + 1 : statement.start]
    gap = b" " if before.strip() else b"\n" + before
    yield (
        statement.start,
        whole.end,
        gap.join([*one.draft.prelude, code[statement.start : whole.start] + text]),
    )


def _trimmed(code: bytes, start: int, end: int, text: bytes) -> Splice:
    """Without the tokens that stay at either end, but never down to a bare cut."""
    old, new = _pieces(code[start:end]), _pieces(text)
    head = min(len(os.path.commonprefix([old, new])), len(old) - 1, len(new) - 1)  # noqa: RUF071
    room = min(len(old), len(new)) - head - 1
    tail = min(len(os.path.commonprefix([old[::-1], new[::-1]])), room)  # noqa: RUF071
    skipped, kept = len(b"".join(old[:head])), len(b"".join(old[len(old) - tail :]))
    return Splice(
        start + skipped, end - kept, text[skipped : len(text) - kept].decode(errors="surrogatepass")
    )


def _pieces(text: bytes) -> list[bytes]:
    """Its tokens, each with the white space after it."""
    starts = [each.start for each in tokens_between(text, 0, len(text))]
    return [text[a:b] for a, b in zip([0, *starts[1:]], [*starts[1:], len(text)], strict=True)]
