"""The mocks and proxies that a file makes, which override methods with no class body to show it."""

import re
from collections.abc import Iterator, Set
from typing import Final

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.types import ClassType, Type
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax import tree

# The calls of Mockito, EasyMock and their like that say how a mock is to answer, or was called.
_STUBBING: Final = frozenset(
    {"when", "given", "expect", "verify", "should", "stub", "oneOf", "allowing"}
)
_PROXY: Final = "newProxyInstance"
_MAKING: Final = re.compile(rf"mock|(?:create|nice|strict)\w*Mock|{_PROXY}")
_INJECTING: Final = frozenset({"Mock", "MockBean", "MockitoBean", "Mocked"})


def stubbed_methods(file: JavaFile, names: Set[bytes]) -> Iterator[tuple[MethodSymbol, int]]:
    """Those of these names that a test stubs or verifies, each with the line."""
    if not file.spells({each.encode() for each in _STUBBING}):
        return
    for body in map(file.body, file.members_spelling(names)):
        for call in (each for each in body.nodes(tree.Call) if each.name.encode() in names):
            around = getattr(call.target, "name", ""), getattr(body.parent(call), "name", "")
            if not _STUBBING.isdisjoint(around) and (method := body.selection(call).method):
                yield method, file.report_span(call).line


def doubled_classes(file: JavaFile) -> Iterator[tuple[ClassSymbol, int, bool]]:
    """Each with the line, and whether it is a mock that stands in for it, and not a proxy."""
    for type_, node, is_mock in (*_injected(file), *_made(file)):
        if type(type_) is ClassType:
            yield type_.symbol, file.span(node).line, is_mock


def _injected(file: JavaFile) -> Iterator[tuple[Type, tree.Node, bool]]:
    for owner in file.classes() if file.spells({each.encode() for each in _INJECTING}) else ():
        for member in owner.members:
            decl = member.decl
            for each in decl.parameters if isinstance(decl, tree.MethodDecl) else [decl]:
                is_mock = any(a.type.name in _INJECTING for a in each.annotations)
                if is_mock and (written := getattr(each, "type", None)):
                    yield member.scope.type_of(written), each, True


def _made(file: JavaFile) -> Iterator[tuple[Type, tree.Node, bool]]:
    words = {each for each in file.all_words if _MAKING.fullmatch(each.decode(errors="replace"))}
    for body in map(file.body, file.members_spelling(words)):
        for call in (each for each in body.nodes(tree.Call) if each.name.encode() in words):
            is_mock = call.name != _PROXY
            # A proxy's interfaces are often put in an array beforehand.
            nodes = call.arguments if is_mock else body.nodes(tree.ClassLiteral)
            literals = [each for each in nodes if isinstance(each, tree.ClassLiteral)]
            types = [body.scope_of(each).type_of(each.type) for each in literals]
            for each in types or [body.type_of(call)]:
                if is_mock or (type(each) is ClassType and each.symbol.is_interface):
                    yield each, call, is_mock
