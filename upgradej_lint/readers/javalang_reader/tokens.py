"""javalang's tokenizer with byte offsets and comments kept, and the stream for its parser."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from javalang import tokenizer
from javalang.tokenizer import JavaToken

from upgradej_lint.readers.front_end import doc_comment
from upgradej_lint.readers.javalang_reader.derivation import Phrase
from upgradej_lint.syntax import tree

_TEXT_BLOCK: Final = '"""'


class Scanner(tokenizer.JavaTokenizer):  # type: ignore[misc]
    def __init__(self, code: bytes) -> None:
        super().__init__(code.decode("utf-8", "surrogatepass"))
        self.comments: list[tree.Comment] = []
        self._doc: tree.Doc | None = None
        self._counted_characters = self._counted_bytes = 0

    def scan(self) -> Iterator[tuple[JavaToken, Phrase]]:
        """Text that is no token ends the scan with one that no production takes.

        The parser then fails there, unless something earlier stops it first.
        """
        try:
            for token in self.tokenize():
                yield token, self._phrase(_kind(token), token.value)
        except (tokenizer.LexerError, TypeError, IndexError):
            text = _TEXT_BLOCK if self._at_text_block() else self.data[self.i : self.i + 1]
            yield JavaToken("unreadable"), self._phrase("unreadable", text)
        end = self._offset(len(self.data))
        yield tokenizer.EndOfInput("end of input"), Phrase("end of input", end, end)

    def pre_tokenize(self) -> None:
        """`Source` has translated the Unicode escapes that matter; the rest stay as written."""
        self.length = len(self.data)

    def read_string(self) -> None:
        """javalang lets a literal run over lines, and so takes a text block for three strings."""
        super().read_string()
        if self._at_text_block() or "\n" in self.data[self.i : self.j]:
            raise tokenizer.LexerError

    def read_comment(self) -> str:
        first = self.i
        comment: str = super().read_comment()
        text = comment.rstrip("\r\n")
        start, encoded = self._offset(first), _utf8(text)
        self._doc = doc_comment(encoded, start) or self._doc
        if "ujlint" in text:
            self.comments.append(tree.Comment(start, start + len(encoded), text))
        return comment

    def _at_text_block(self) -> bool:
        return bool(self.data.startswith(_TEXT_BLOCK, self.i))

    def _phrase(self, kind: str, text: str) -> Phrase:
        start = self._offset(self.i)
        doc, self._doc = self._doc, None
        return Phrase(kind, start, start + len(_utf8(text)), text, doc=doc)

    def _offset(self, index: int) -> int:
        """The byte offset of a character. Calls must come in the order of the text."""
        self._counted_bytes += len(_utf8(self.data[self._counted_characters : index]))
        self._counted_characters = index
        return self._counted_bytes


class TokenStream:
    """Stands in for javalang's look-ahead iterator, and notes each token taken on `trail`.

    The original loses its place when one attempt nests inside another, and its endless supply of
    end markers lets the parser loop for ever on an annotation that is never closed.
    """

    def __init__(self, scanner: Scanner) -> None:
        self._tokens, self._phrases = zip(*scanner.scan(), strict=True)
        self._position = self._farthest = 0
        self._markers: list[tuple[int, int]] = []
        self.trail: list[Phrase] = []

    @property
    def upcoming(self) -> Phrase:
        phrase: Phrase = self._phrases[self._position]
        return phrase

    @property
    def obstacle(self) -> Phrase:
        """The first token that no attempt got past."""
        phrase: Phrase = self._phrases[max(self._farthest, self._position)]
        return phrase

    def look(self, ahead: int = 0) -> JavaToken:
        return self._tokens[self._position + ahead]

    def next(self) -> JavaToken:
        self.trail.append(self._phrases[self._position])
        self._position += 1
        return self._tokens[self._position - 1]

    __next__ = next

    def push_marker(self) -> None:
        self._markers.append((self._position, len(self.trail)))

    def pop_marker(self, reset: bool) -> None:
        position, depth = self._markers.pop()
        if reset:
            self._farthest = max(self._farthest, self._position)
            self._position = position
            del self.trail[depth:]

    def __enter__(self) -> None:
        self.push_marker()

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        self.pop_marker(reset=failure is not None)


def _kind(token: JavaToken) -> str:
    if isinstance(token, tokenizer.Identifier):
        return "identifier"
    if isinstance(token, tokenizer.BasicType):
        return "primitive"
    return "literal" if isinstance(token, tokenizer.Literal) else str(token.value)


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")
