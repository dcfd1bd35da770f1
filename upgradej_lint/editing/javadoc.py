"""Mends the documentation that refers to what is removed."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator

from upgradej_lint.editing.tokens import Splice, tokens_of
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, spell
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.javadoc import Link, links_in, referred_to
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC

IsGone = Callable[[Symbol], bool]

_BLOCK_TAGS = "see", "throws", "exception"


def mended_links(file: JavaFile, is_gone: IsGone) -> Iterator[Splice]:
    """Each link to something that goes points at its replacement, or stops being a link."""
    code = file.source.code
    written = [s for c in file.classes() if not c.is_generated for s in c.with_members()]
    written = sorted(
        (s for s in written if not getattr(s, "is_implicit", False)), key=lambda s: s.decl.start
    )
    for start, end in _doc_comments(file):
        index = bisect_left(written, end, key=lambda symbol: symbol.decl.start)
        subject = written[index] if index < len(written) else None
        scope = subject.scope if subject else file.scope
        for link in links_in(code[start:end], start):
            named, meant = referred_to(link.reference, scope)
            if (named and is_gone(named)) or (meant and all(map(is_gone, meant))):
                successor = _replacement(meant[0], is_gone) if meant else None
                # The replacement's own page may say what it replaces.
                if successor and not (subject and successor in subject.enclosing()):
                    yield Splice(
                        link.start,
                        link.end,
                        _relinked(link, _reference(successor, scope), meant[0]),
                    )
                else:
                    yield _unlinked(link, code)


def _doc_comments(file: JavaFile) -> Iterator[tuple[int, int]]:
    run: tuple[int, int] | None = None
    for token in file.derived(tokens_of):
        if token.is_markdown_doc:
            run = run[0] if run else token.start, token.end
            continue
        if run:
            yield run
        run = None
        if token.text.startswith(b"/**"):
            yield token.start, token.end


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


def _relinked(link: Link, reference: str, old: Symbol) -> str:
    is_stale = link.tag not in ("throws", "exception") and old.name in link.label
    label = "" if is_stale else link.label
    if not link.tag:
        return f"[{label}][{reference}]" if label else f"[{reference}]"
    text = f"@{link.tag} {reference}{label}"
    return text if link.tag in _BLOCK_TAGS else f"{{{text}}}"


def _unlinked(link: Link, code: bytes) -> Splice:
    """A block tag cannot stand without its reference, so it goes."""
    if link.tag in _BLOCK_TAGS:
        line = code.rfind(b"\n", 0, link.start) + 1
        margin = re.fullmatch(rb"[ \t]*(\*+|///)[ \t]*", code[line : link.start])
        is_alone = margin and code[link.end : link.end + 80].lstrip(b" \t").startswith(
            (b"\r", b"\n")
        )
        return Splice(line + margin.start(1) if margin and is_alone else link.start, link.end)
    label = re.sub(r"^\s*\n[ \t]*(?:\*+|///)", "", link.label).strip()
    shown = label or link.reference.lstrip("#").replace("#", ".")
    if not link.tag:
        return Splice(link.start, link.end, label or f"`{shown}`")
    is_prose = label and (link.tag == "linkplain" or re.search("[{<&]", label))
    return Splice(link.start, link.end, label if is_prose else f"{{@code {shown}}}")
