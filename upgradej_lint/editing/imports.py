"""The imports that go with removed code: those that it alone used, and those of what is gone.

Use is judged by spelling, so an import stays whenever its name might still mean it.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from typing import Final

from upgradej_lint.editing.tokens import WORD, Splice, Token, tokens_between, tokens_of
from upgradej_lint.semantics.lookup.members import member_class, member_field, member_methods
from upgradej_lint.semantics.model.annotations import PACKAGE
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.imports import importable
from upgradej_lint.syntax import tree

_WORD: Final = re.compile(WORD)
_REFERENCE: Final = rb"([\w$\x80-\xff.#]+(?:<[^{}()]*>)?(?:\([^)]*\))?)"
_TAG: Final = re.compile(
    rb"@(?:link|linkplain|value|see|throws|exception|inheritDoc|serialField\s+\S+)[\s*/]+"
    + _REFERENCE
)
_MARKDOWN_LINK: Final = re.compile(rb"\[" + _REFERENCE + rb"\]")
_SIMPLE_NAME: Final = re.compile(rb"(?<![\w$\x80-\xff.#])" + WORD)


def dead_imports(file: JavaFile, is_gone: Callable[[Symbol], bool]) -> Iterator[tree.Import]:
    """Those that would no longer compile, whatever the file still spells."""
    for imported in file.unit.imports:
        named = importable(file, imported)
        if named and all(map(is_gone, named)):
            yield imported


def orphaned_imports(file: JavaFile, splices: Sequence[Splice]) -> Iterator[tree.Import]:
    """`splices` are in order and do not overlap."""
    removed, remaining = _names(file, splices)
    for imported in file.unit.imports:
        supplies = _supplier(file, imported)
        if supplies and any(map(supplies, removed)) and not any(map(supplies, remaining)):
            yield imported


def _supplier(file: JavaFile, imported: tree.Import) -> Callable[[str], object] | None:
    """Tells whether the import brings in a name. None if not all that it brings in is known."""
    program, name = file.program, imported.name
    if imported.is_module:
        return None
    if not imported.on_demand:
        return name.rpartition(".")[2].__eq__
    if holder := file.scope.holder_of(imported):
        if holder.has_unknown_members:
            return None
        return lambda word: (
            member_class(holder, word) or member_field(holder, word) or member_methods(holder, word)
        )
    # A build may generate classes into any other package.
    if name == PACKAGE or (name.startswith("java.") and program.has_package(name)):
        return lambda word: f"{name}.{word}" in program.aliases or program.top_level(name, word)
    return None


def _names(file: JavaFile, splices: Sequence[Splice]) -> tuple[set[str], set[str]]:
    """The simple names in code and in Javadoc links: inside the splices, and outside."""
    imports = file.unit.imports
    starts = [each.start for each in splices]
    removed: set[str] = set()
    remaining: set[str] = set()
    for offset, name in _simple_names(file.derived(tokens_of)):
        if imports and imports[0].start <= offset < imports[-1].end:
            continue
        index = bisect_right(starts, offset)
        is_removed = index and offset < splices[index - 1].end
        (removed if is_removed else remaining).add(name.decode(errors="replace"))
    for text in (each.text.encode() for each in splices if each.text):
        is_doc = text.startswith((b"{@", b"@see", b"@throws", b"@exception", b"["))
        tokens = (
            [Token(0, 0, b"/// " + text)] if is_doc else list(tokens_between(text, 0, len(text)))
        )
        remaining.update(name.decode() for _, name in _simple_names(tokens))
    return removed, remaining


def _simple_names(tokens: list[Token]) -> Iterator[tuple[int, bytes]]:
    previous = b""
    for token in tokens:
        if token.is_comment:
            yield from ((token.start, name) for name in _linked_names(token))
            continue
        if previous != b"." and _WORD.match(token.text):
            yield token.start, token.text
        previous = token.text


def _linked_names(comment: Token) -> list[bytes]:
    if comment.is_markdown_doc:
        references = _TAG.findall(comment.text) + _MARKDOWN_LINK.findall(comment.text)
    else:
        references = _TAG.findall(comment.text) if comment.text.startswith(b"/**") else []
    return [name for each in references for name in _SIMPLE_NAME.findall(each)]
