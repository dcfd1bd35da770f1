"""Where a file names a class that is renamed: in code, and in the links of its Javadoc."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Final

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use, Wanted, uses_in
from upgradej_lint.semantics.uses.javadoc import doc_comments, links_in, referred_to
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.tasks.migrate.renames.rules import Renames

_DOTTED: Final = re.compile(rb"(?<![\w$.#\x80-\xff])[\w$\x80-\xff]+(?:\.[\w$\x80-\xff]+)*")
_REFERENCE: Final = re.compile(rb"[\w$\x80-\xff./#]+(?:<[^{}()]*>[#\w$]*)?(?:\([^(){}]*\))?")
_TAG: Final = re.compile(rb"\{?@\w+(?:[^\n]*?target=[\"']?(?=[\w#]))??[\s*/]+|\[[^\]\n]*\]\[|\[")


@dataclass(frozen=True, slots=True)
class Mention:
    """The offsets are those of the name with its qualifier.

    In code it has a `use`. In a link, `rest` is what follows it if it is what the link starts with.
    """

    rule: str
    start: int
    end: int
    scope: Scope
    use: Use | None = None
    rest: str = ""


def mentions_in(file: JavaFile) -> list[Mention]:
    """Ask for it through `JavaFile.derived`. In order, and none inside another."""
    renames = file.program.derived(Renames)
    kept: list[Mention] = []
    found = [*_in_code(file, renames), *_in_links(file, renames)]
    for each in sorted(found, key=lambda m: (m.start, -m.end)):
        if not kept or each.start >= kept[-1].end:
            kept.append(each)
    return kept


def imports_of(file: JavaFile, rule: str) -> list[tree.Import]:
    """Those of the old class, and of what is in it."""
    renames = file.program.derived(Renames)
    return [each for each in file.unit.imports if renames.rule_of(each.name) == rule]


def bodies_of(file: JavaFile) -> Iterator[Body]:
    yield file.file_header()
    for owner in file.classes():
        yield file.header(owner)
        for member in owner.members:
            yield file.header(member)
            if member.code:
                yield file.body(member)


def _in_code(file: JavaFile, renames: Renames) -> Iterator[Mention]:
    for use in uses_in(file, Wanted([(NameKind.TYPE, each.name) for each in renames.old.values()])):
        target, owner, first = use.target, use.scope.owner, use.node
        if not isinstance(target, ClassSymbol) or target.id not in renames.old:
            continue
        while inner := getattr(first, "qualifier", None) or getattr(first, "target", None):
            first = inner
        start, at = (getattr(each, "name_at", each.start) for each in (first, use.node))
        name = target.name.encode()
        is_made = isinstance(owner, MemberSymbol) and owner.is_generated
        if file.source.code.startswith(name, at) and not is_made:
            yield Mention(target.id, start, at + len(name), use.scope, use)


def _in_links(file: JavaFile, renames: Renames) -> Iterator[Mention]:
    code, names = file.source.code, {each.name for each in renames.old.values()}
    for start, end in doc_comments(code):
        if not any(name.encode() in code[start:end] for name in names):
            continue
        scope = _scope_at(file, start)
        for link in links_in(code[start:end], start):
            tag = _TAG.match(code, link.start)
            at = code.find(b"target=", link.start) + 7 if link.tag == "snippet" else 0
            reference = _REFERENCE.search(code, at or (tag.end() if tag else link.start), link.end)
            for name in _DOTTED.finditer(code, *reference.span()) if reference else ():
                for head in accumulate(name[0].decode().split("."), "{}.{}".format):
                    named = head.rpartition(".")[2] in names and referred_to(head, scope)[0]
                    if named and named.id in renames.old:
                        leads = reference and name.start() == reference.start()
                        rest = link.reference[len(head) :] if leads else ""
                        stop = name.start() + len(head.encode())
                        yield Mention(named.id, name.start(), stop, scope, rest=rest)


def _scope_at(file: JavaFile, at: int) -> Scope:
    around = [c for c in file.classes() if (c.decl.doc or c.decl).start <= at < c.decl.end]
    return around[-1].scope if around else file.scope
