"""The line breaks and comments of a use, which its replacement keeps."""

from collections.abc import Sequence

from upgradej_lint.editing.tokens import Token, tokens_between
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.sites import Site
from upgradej_lint.tasks.migrate.inlining.templates import LeftError


class Layout:
    """It hands out each gap once."""

    def __init__(self, site: Site) -> None:
        self._site, self._node, self._code = site, site.node, site.code.code
        self._unused = dict.fromkeys(site.arguments)
        self._has_dot = True

    @property
    def is_statically_imported(self) -> bool:
        site, node = self._site, self._node
        if isinstance(node, tree.Name):
            return getattr(site.code.access(node), "site", None) is None
        return isinstance(node, tree.Call) and node.target is None and site.call.site is None

    @property
    def comma(self) -> str:
        """With no space after it, if the use has none."""
        rest = self._site.arguments[1:]
        return (
            "," if rest and all(self._code[each.start - 1] == ord(",") for each in rest) else ", "
        )

    def dot(self) -> bytes:
        """The dot after the receiver, with the line break before it in a chain of calls."""
        node, has_dot, self._has_dot = self._node, self._has_dot, False
        if not (has_dot and isinstance(node, tree.Call | tree.Select) and node.target):
            return b"."
        tokens = list(tokens_between(self._code, node.target.end, node.name_at))
        after = next((each.start for each in tokens if each.text == b"<"), node.name_at)
        return self._code[node.target.end : after]

    def around(self, nodes: Sequence[tree.Node]) -> tuple[bytes, bytes]:
        """What stood before and after the first of them that is an argument, if it is of note."""
        argument = next((each for each in nodes if each in self._unused), None)
        if not isinstance(argument, tree.Expression):
            return b"", b""
        del self._unused[argument]
        arguments = self._site.arguments
        index = arguments.index(argument)
        start = self._comma(index - 1).end if index else self._opening().end
        end = self._comma(index).start if index + 1 < len(arguments) else argument.end
        return _of_note(self._code[start : argument.start]), _of_note(
            self._code[argument.end : end]
        )

    def closing(self) -> bytes:
        """What stood before the closing parenthesis."""
        if isinstance(self._node, tree.Name | tree.Select):
            return b""
        return _of_note(self._code[self._last() : self._closing().start])

    def around_arguments(self) -> tuple[bytes, bytes]:
        """Of a creation: all before its parentheses, and the class body after them."""
        code, node = self._code, self._node
        return code[node.start : self._opening().start], code[self._closing().end : node.end]

    def encodable(self, literal: bytes) -> bytes:
        """A literal from another file, in a form that this file's encoding surely has."""
        source = self._site.code.file.source
        if literal.isascii() or (source.encoding == "utf-8" and not source.text.isascii()):
            return literal
        units = memoryview(literal.decode().encode("utf-16", "surrogatepass")).cast("H")[1:]
        return b"".join(bytes([unit]) if unit < 128 else b"\\u%04x" % unit for unit in units)

    def confirm_comments(self, text: bytes) -> None:
        node = self._node
        for token in tokens_between(self._code, node.start, node.end):
            if token.is_comment and token.text not in text and b"<import " not in token.text:
                raise LeftError("a comment inside it would be lost")

    def _last(self) -> int:
        arguments = self._site.arguments
        return arguments[-1].end if arguments else self._opening().end

    def _opening(self) -> Token:
        node = self._node
        return self._next(
            b"(", node.type.end if isinstance(node, tree.New) else getattr(node, "name_at", 0)
        )

    def _closing(self) -> Token:
        return self._next(b")", self._last())

    def _comma(self, index: int) -> Token:
        return self._next(b",", self._site.arguments[index].end)

    def _next(self, sign: bytes, start: int) -> Token:
        return next(t for t in tokens_between(self._code, start, self._node.end) if t.text == sign)


def _of_note(gap: bytes) -> bytes:
    return gap if b"\n" in gap or gap.strip() else b""
