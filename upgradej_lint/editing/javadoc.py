"""Mends the documentation that refers to what is removed."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from pathlib import Path

from upgradej_lint.editing.tokens import Splice
from upgradej_lint.semantics.lookup.imports import FileScope
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, spell
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.uses.javadoc import Link, doc_comments, links_in, referred_to
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC

IsGone = Callable[[Symbol], bool]
Place = tuple[int, int]

_SNIPPETS = "snippet-files"
_BLOCK_TAGS = "see", "throws", "exception"


def mended_links(file: JavaFile, is_gone: IsGone) -> Iterator[Splice]:
    """Each link to something that goes points at its replacement, or stops being a link."""
    code = file.source.code
    if _SNIPPETS in Path(file.path).parts:
        # Its links are read where the snippet is shown, so a new one has to be qualified.
        mended = mended_text(code, (0, len(code)), file.scope, is_gone, page_scope(file.program))
        lost = {each.start for each in mended_text(code, (0, len(code)), file.scope, is_gone)}
        yield from (each for each in mended if each.start in lost)
        return
    for place, subject in documented(file):
        yield from mended_text(code, place, subject.scope if subject else file.scope, is_gone)


def documented(file: JavaFile) -> Iterator[tuple[Place, ClassSymbol | MemberSymbol | None]]:
    """Each documentation comment, with the declaration that follows it."""
    written = [s for c in file.classes() if not c.is_generated for s in c.with_members()]
    written = sorted(
        (s for s in written if not getattr(s, "is_implicit", False)), key=lambda s: s.decl.start
    )
    for start, end in doc_comments(file.source.code):
        index = bisect_left(written, end, key=lambda symbol: symbol.decl.start)
        yield (start, end), written[index] if index < len(written) else None


def page_scope(program: Program, package: str = "") -> Scope:
    """That of documentation which stands outside any source file."""
    return FileScope(program, tree.CompilationUnit(0, 0, package), None)


def mended_text(
    code: bytes, place: Place, scope: Scope, is_gone: IsGone, moved_to: Scope | None = None
) -> Iterator[Splice]:
    """For the links in one comment or page. Text that is `moved_to` a scope keeps its meaning."""
    links = list(links_in(code[place[0] : place[1]], place[0]))
    meanings = [referred_to(link.reference, scope) for link in links]
    seen = {m[0] for link, (_, m) in zip(links, meanings, strict=True) if m and link.tag == "see"}
    for link, (named, meant) in zip(links, meanings, strict=True):
        staying = [each for each in meant if not is_gone(each)]
        if not (named or meant):
            if _is_emptied(link.reference, scope, is_gone):
                yield _unlinked(link, code)
        elif (named and is_gone(named)) or (meant and not staying):
            successor = _successor(link, meant, scope, is_gone)
            if successor and not (link.tag == "see" and successor in seen):
                seen |= {successor} if link.tag == "see" else set()
                yield _relinked(link, _reference(successor, moved_to or scope), meant[0].name)
            else:
                yield _unlinked(link, code, meant[0] if meant else None)
        elif moved_to and staying and staying[0] not in referred_to(link.reference, moved_to)[1]:
            yield _relinked(link, _reference(staying[0], moved_to))


def _is_emptied(package: str, scope: Scope, is_gone: IsGone) -> bool:
    assert isinstance(scope.program, Program)
    names = scope.program.class_names(package)
    classes = (scope.program.top_level(package, name) for name in names)
    return bool(package and names) and all(each and is_gone(each) for each in classes)


def _successor(link: Link, meant: list[Symbol], scope: Scope, is_gone: IsGone) -> Symbol | None:
    # A replacement need not be thrown here, nor have the same value.
    if not meant or link.tag in ("throws", "exception", "value"):
        return None
    # What stays may have been named through a subclass that goes.
    found = next((each for each in meant if not is_gone(each)), None)
    found = found or _replacement(meant[0], is_gone)
    # The replacement's own page may say what it replaces.
    return None if found and scope.owner and found in scope.owner.enclosing() else found


def _replacement(symbol: Symbol, is_gone: IsGone) -> Symbol | None:
    """What its `@deprecated` tag links to, if that is one thing that stays and is of its kind."""
    tag = symbol.deprecation.tag if symbol.deprecation else ""
    scope = symbol.scope if isinstance(symbol, ClassSymbol | MemberSymbol) else symbol.outside
    linked = (referred_to(each.reference, scope)[1] for each in links_in(tag.encode()))
    found = {each[0] for each in linked if each and not is_gone(each[0])}
    alike = [
        each for each in found if isinstance(each, ClassSymbol) == isinstance(symbol, ClassSymbol)
    ]
    is_public = len(alike) == 1 and all(
        e.modifiers & (PUBLIC | PROTECTED) or e.outside.package == symbol.outside.package
        for e in alike[0].enclosing()
    )
    return alike[0] if is_public and not alike[0].is_private else None


def _reference(symbol: Symbol, scope: Scope) -> str:
    if isinstance(symbol, ClassSymbol):
        return _class_name(symbol, scope)
    assert isinstance(symbol, MemberSymbol)
    holder = "" if symbol.owner is scope.this_class else _class_name(symbol.owner, scope)
    if not isinstance(symbol, MethodSymbol):
        return f"{holder}#{symbol.name}"
    listed = ", ".join(_type_name(erasure(each), scope) for each in symbol.parameter_types)
    return f"{holder}#{symbol.name}({listed[:-2] + '...' if symbol.is_varargs else listed})"


def _type_name(type_: Type, scope: Scope) -> str:
    if type(type_) is ArrayType:
        return f"{_type_name(type_.element, scope)}[]"
    return (
        _class_name(type_.symbol, scope)
        if type(type_) is ClassType
        else spell(type_, qualified=True)
    )


def _class_name(symbol: ClassSymbol, scope: Scope) -> str:
    """The shortest name that means it here."""
    found = scope.find_type(symbol.name)
    if type(found) is ClassType and found.symbol.key == symbol.key:
        return symbol.name
    return (
        f"{_class_name(symbol.outer, scope)}.{symbol.name}"
        if symbol.outer
        else symbol.qualified_name
    )


def _relinked(link: Link, reference: str, old_name: str = "") -> Splice:
    label = "" if old_name and old_name in link.label else link.label
    if link.tag == "snippet":
        text = f'@link{link.label} target="{reference}"'
    elif not link.tag:
        text = f"[{label}][{reference}]" if label else f"[{reference}]"
    else:
        text = f"@{link.tag} {reference}{label}"
        text = text if link.tag in _BLOCK_TAGS else f"{{{text}}}"
    return Splice(link.start, link.end, text)


def _unlinked(link: Link, code: bytes, old: Symbol | None = None) -> Splice:
    """A block tag cannot stand without its reference, so it goes."""
    if link.tag == "snippet":  # It may open a region, so some tag has to stay.
        return Splice(link.start, link.end, "@highlight" + re.sub(r"\s+type=\S+", "", link.label))
    if link.tag in _BLOCK_TAGS:
        line = code.rfind(b"\n", 0, link.start) + 1
        margin = re.fullmatch(rb"[ \t]*(\*+|///)[ \t]*", code[line : link.start])
        is_alone = margin and code[link.end : link.end + 80].lstrip(b" \t").startswith(
            (b"\r", b"\n")
        )
        return Splice(line + margin.start(1) if margin and is_alone else link.start, link.end)
    label = re.sub(r"^\s*\n[ \t]*(?:\*+|///)", "", link.label).strip()
    shown = label or link.reference.lstrip("#").replace("#", ".")
    if link.tag == "value" and not label:
        shown = _value(old) or shown
    if not link.tag:
        return Splice(link.start, link.end, label or f"`{shown}`")
    is_prose = label and (link.tag == "linkplain" or re.search("[{<&]", label))
    return Splice(link.start, link.end, label if is_prose else f"{{@code {shown}}}")


def _value(constant: Symbol | None) -> str:
    """Its literal, if it is written as one that can stand inside `{@code}` in a comment."""
    if not (isinstance(constant, FieldSymbol) and constant.file and constant.code):
        return ""
    text = file_of(constant).source.excerpt(constant.code.start, constant.code.end).strip()
    return text if re.fullmatch(r"""-?\d[\w.]*|true|false|(["'])[^"{}*\\\n]*\1""", text) else ""
