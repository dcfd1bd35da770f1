"""A file's bytes as text: the one place that decides an encoding."""

import codecs
import os
from pathlib import Path
from typing import Final

from upgradej_lint.syntax.source import Source

MAX_FILE_BYTES: Final = 16 * 1024 * 1024

# UTF-32's marks begin with UTF-16's, so they are tried first.
_BYTE_ORDER_MARKS: Final = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class UnreadableFileError(Exception):
    """The message gives the cause, without the file's name."""


def read_source(path: Path, encoding: str | None = None) -> Source:
    return decode(read_bytes(path), encoding)


def read_bytes(path: Path | str) -> bytes:
    try:
        with open(path, "rb", buffering=0) as stream:  # noqa: PTH123
            _check_size(os.fstat(stream.fileno()).st_size)
            return stream.read()
    except OSError as error:
        raise UnreadableFileError((error.strerror or str(error)).lower()) from error


def _check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise UnreadableFileError(f"it is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")


def decode(data: bytes, encoding: str | None = None) -> Source:
    """A byte-order mark wins, then `encoding`, then UTF-8, then a Western code page.

    The fallback never fails and gives the same bytes back, so a wrong guess can only misspell a
    non-ASCII name or comment in a message.
    """
    _check_size(len(data))
    bom, declared = next(
        ((mark, name) for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)),
        (b"", encoding or _unmarked_utf16(data)),
    )
    *guesses, last = [declared] if declared else ["utf-8", "cp1252", "latin-1"]
    for guess in guesses:
        try:
            return Source(data.decode(guess), guess, bom)
        except UnicodeDecodeError:
            continue
    try:
        return Source(data[len(bom) :].decode(last), last, bom)
    except UnicodeDecodeError as error:
        raise UnreadableFileError(f"byte {error.start + len(bom)} is not valid {last}") from error


def _unmarked_utf16(data: bytes) -> str | None:
    """Java starts with ASCII, which UTF-16 pads with zero bytes."""
    if len(data) < 4 or len(data) % 2:
        return None
    zeros = tuple(byte == 0 for byte in data[:4])
    orders: dict[tuple[bool, ...], str] = {
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
    }
    return orders.get(zeros)
