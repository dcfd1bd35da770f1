"""A net under the parser and the resolver: each token that spells an entry must be explained.

The tokens come from the raw text. One that is neither a use that was found, nor plainly something
else, makes its namesakes unknown.
"""

import re
from collections.abc import Callable, Iterator, Set
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.mentions.strings import Templates
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import named_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind

_CREATED: Final = re.compile(
    rb"(?<![\w$])new\s++(?:@[\w.]++\s++)*+(?:[\w$]++\s*+\.\s*+)*+([\w$\x80-\xff]++)\s*+[<(]"
    rb"|([\w$\x80-\xff]++)\s*+::\s*+new\b"
)
_CLASS_LITERAL: Final = re.compile(rb"\s*+\.\s*+class\b")
_LOGGER: Final = re.compile(rb"\bgetLog(?:ger)?\s*\(\s*\Z")
# A string of nothing but names, as a setting has.
_NAMES: Final = re.compile(rb'"([\w$.]++(?:\s*+,\s*+[\w$.]++)*+)"')
_LABELS: Final = tree.Labeled, tree.Break, tree.Continue
# Where these stand as keywords, the tree has no node for them (JLS 3.9).
_CONTEXTUAL: Final = {"var", "record", "sealed", "permits", "when", "non", "val"}
_NAMED_LIKE: Final = {
    NameKind.METHOD: (tree.Call, tree.MethodReference, tree.ElementValue),
    NameKind.FIELD: (tree.Name, tree.Select),
    NameKind.TYPE: (tree.Name, tree.Select, tree.NamedTypeRef),
}

SiteAt = Callable[[int, Symbol | None], Site]


class Tokens:
    def __init__(self, subjects: Subjects) -> None:
        self._subjects = subjects
        self._templates = Templates(subjects)
        entries = [each for each in subjects.entries.values() if each.state is State.DEPRECATED]
        self._words = {e.name.encode() for e in entries if e.kind is not NameKind.CONSTRUCTOR}
        self._created = {e.name.encode() for e in entries if e.kind is NameKind.CONSTRUCTOR}

    def holds(self, file: JavaFile, found: Set[int], site_at: SiteAt) -> Iterator[Hold]:
        """`found` are the offsets of the names of the uses that were found."""
        unit, source = file.unit, file.source
        # Imports and module declarations are judged apart, and no use stands before them.
        start = (
            unit.imports[-1].end
            if unit.imports
            else min((c.start for c in unit.classes), default=len(source.code))
        )
        for word in sorted(self._words & file.all_words) if unit.classes else ():
            for at in (each for each in source.places_of(word, start) if each not in found):
                yield from self._unexplained(file, word.decode(), at, site_at)
        created = self._created & file.all_words
        for match in _CREATED.finditer(source.bare) if created else ():
            part = 1 if match[1] else 2
            if match[part] in created and not found & set(range(*match.span())):
                entries = self._named(file, NameKind.CONSTRUCTOR, match[part].decode())
                is_array = re.match(rb"[^(;]*?>\s*\[", source.bare[match.end() : match.end() + 200])
                if not (is_array and match[0].endswith(b"<")):
                    yield from _doubts(
                        site_at(match.start(), _around(file, match.start())), entries
                    )
        for word in sorted(created):
            yield from self._class_literals(file, word, site_at)
        yield from self._strings(file, site_at)
        for at, entry, spelled in self._templates.named_in(source.code):
            reason = f"an expression in this string may name it, as `{spelled}`"
            yield site_at(at, _around(file, at)).doubt(Cause.REFLECTION, reason, entry.key)

    def _strings(self, file: JavaFile, site_at: SiteAt) -> Iterator[Hold]:
        """A class's name may reach a loader by any route, and so may a test's its runner."""
        for match in _NAMES.finditer(file.source.code):
            names, at = match[1].decode().split(","), match.start()
            named = [entry for name in names for entry in self._meant_by(name.strip(), file)]
            owner = _around(file, at) if named and file.source.bare[at] == ord("0") else None
            # An annotation's strings are judged apart.
            if isinstance(owner, MemberSymbol) and owner.code and owner.code.start <= at:
                for entry in named:
                    yield site_at(at, owner).doubt(Cause.REFLECTION, "a string names it", entry.key)

    def _meant_by(self, name: str, file: JavaFile) -> list[Entry]:
        subjects = self._subjects
        if "." in name:
            named = named_by(name, NameKind.TYPE, subjects)
            # A class that spells its own name is not loading itself.
            return [
                e for e in named if e.kind is NameKind.TYPE or not (e.arity or e.path == file.path)
            ]
        tests = (
            e for e in subjects.by_name.get((NameKind.METHOD, name), ()) if e.key in subjects.tests
        )
        return [each for each in tests if file.spells({each.class_name.encode()})]

    def _named(self, file: JavaFile, kind: NameKind, name: str) -> list[Entry]:
        return self._subjects.named(kind, name, file.unit.package, file.path)

    def _unexplained(self, file: JavaFile, name: str, at: int, site_at: SiteAt) -> Iterator[Hold]:
        named = {kind: self._named(file, kind, name) for kind in _NAMED_LIKE}
        if not any(named.values()):
            return
        owner = _around(file, at)
        body, node = _node_at(file, owner, at) if owner else (None, None)
        is_keyword = name in _CONTEXTUAL and not re.match(
            rb"\s*[(.]", file.source.bare[at + len(name) :][:80]
        )
        for kind, entries in named.items():
            if not (_is_other(body, node, kind) if body and node else is_keyword):
                yield from _doubts(site_at(at, owner), entries)

    def _class_literals(self, file: JavaFile, word: bytes, site_at: SiteAt) -> Iterator[Hold]:
        """Whatever is handed a class may create it. A class of static members is never created."""
        for at in file.source.places_of(word):
            is_for_log = _LOGGER.search(file.source.bare, max(0, at - 40), at)
            if not is_for_log and _CLASS_LITERAL.match(file.source.bare, at + len(word)):
                for entry in self._named(file, NameKind.CONSTRUCTOR, word.decode()):
                    symbol = file.scope.class_named(entry.holder)
                    if entry.stays_private and symbol and _has_instances(symbol):
                        reason = f"whatever is given `{symbol.label}.class` may create one"
                        yield site_at(at, _around(file, at)).doubt(
                            Cause.REFLECTION, reason, entry.key
                        )


def _has_instances(symbol: ClassSymbol) -> bool:
    own = (each for each in symbol.members if each.kind is not NameKind.CONSTRUCTOR)
    return len(symbol.ancestors) > 2 or not all(each.is_static for each in own)


def _doubts(site: Site, entries: list[Entry]) -> Iterator[Hold]:
    for entry in entries:
        reason = f"this `{entry.name}` could not be accounted for, and may be it"
        yield site.doubt(Cause.UNRESOLVED, reason, entry.key)


def _around(file: JavaFile, at: int) -> ClassSymbol | MemberSymbol | None:
    """The innermost top-level or member declaration. Fields may share one statement."""
    found: ClassSymbol | MemberSymbol | None = None
    for owner in file.classes():
        if owner.decl.start <= at < owner.decl.end and not owner.is_generated:
            members = [
                m for m in owner.members if m.decl.start <= at < m.decl.end and not m.is_implicit
            ]
            later = [each for each in members if each.decl.name_at <= at]
            found = later[-1] if later else members[0] if members else owner
    return found


def _node_at(
    file: JavaFile, owner: ClassSymbol | MemberSymbol, at: int
) -> tuple[Body, tree.Node | None]:
    """The innermost node whose name, label or keyword stands there."""
    node: tree.Node
    code = owner.code if isinstance(owner, MemberSymbol) else None
    if isinstance(owner, MemberSymbol) and code and code.start <= at != owner.decl.name_at:
        body, node = file.body(owner), file.lower(code)
    else:
        body, node = file.header(owner), owner.decl
    found: tree.Node | None = None
    pending: list[tree.Node] = [node]
    while pending:
        node = pending.pop()
        starts_with_name = tree.Name, tree.ElementValue, tree.TypeParameter, tree.Yield
        if (
            getattr(node, "name_at", node.start if isinstance(node, starts_with_name) else None)
            == at
        ):
            found = node
        elif isinstance(node, (*_LABELS, tree.TypeParameter)) and found is None:
            name = getattr(node, "label", None) or getattr(node, "name", "")
            is_its_own = not any(c.start <= at < c.end for c in tree.children(node))
            found = node if name and is_its_own else None
        pending += (
            c for c in tree.children(node) if c.start <= at < c.end or type(c) is tree.ArrayTypeRef
        )
    return body, found


def _is_other(body: Body, node: tree.Node, kind: NameKind) -> bool:
    """Whether the token is something that no entry of this kind could be."""
    if isinstance(node, tree.Yield):
        return node.value in body.bindings.receivers  # Outside a switch, it is a call.
    if not isinstance(node, _NAMED_LIKE[kind]):
        return True
    if isinstance(node, tree.NamedTypeRef):
        # A type variable, or a part of a package's name.
        is_bound = node in body.bindings.scopes
        return is_bound and type(body.scope_of(node).class_of(node)) is not ClassType
    if isinstance(node, tree.Name | tree.Select) and node in body.bindings.scopes:
        access = body.access(node)
        if access:
            return access.is_certain and not isinstance(access.symbol, FieldSymbol)
        return type(body.names.meaning(node)) is not ClassType
    return False
