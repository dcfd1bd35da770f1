"""Writing to stdout and stderr, whatever is at their other end."""

import errno
import os
import sys
from contextlib import suppress
from io import TextIOWrapper
from typing import TextIO

from upgradej_lint.reports.terminal import harmless
from upgradej_lint.workspace.errors import RunError, cause


def wants_colour() -> bool:
    """Whether stdout should be coloured, by the conventions of NO_COLOR and FORCE_COLOR."""
    if os.environ.get("NO_COLOR"):
        return False
    if os.environ.get("FORCE_COLOR", "0") not in ("", "0"):
        return True
    is_terminal = bool(sys.stdout) and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    return is_terminal and _takes_escapes()


def _takes_escapes() -> bool:
    """A Windows console prints escape sequences as text, until it is asked to act on them."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode, virtual_terminal = ctypes.windll.kernel32, ctypes.c_ulong(), 4
        console = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdout.fileno()))
        return bool(
            kernel.GetConsoleMode(console, ctypes.byref(mode))
            and kernel.SetConsoleMode(console, mode.value | virtual_terminal)
        )
    return True


def result(text: str | bytes) -> None:
    """A reader that has had enough, such as `head`, is no failure."""
    try:
        with suppress(BrokenPipeError):
            _write(sys.stdout, text)
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL:  # Its word for a broken pipe.
            return
        raise RunError(f"cannot write to stdout: {cause(error)}") from error


def remark(line: str) -> None:
    with suppress(OSError):
        _write(sys.stderr, harmless(line) + "\n")


def warning(line: str) -> None:
    remark(f"warning: {line}")


def error(line: str) -> None:
    remark(f"error: {line}")


def _write(stream: TextIO | None, text: str | bytes) -> None:
    if stream is None:
        return
    # On Windows a redirected stream has the legacy code page, in which a report would be garbled.
    is_legacy = sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ
    if is_legacy and isinstance(stream, TextIOWrapper) and not stream.isatty():
        stream.reconfigure(encoding="utf-8", newline="\n")
    encoding = stream.encoding or "utf-8"
    try:
        if isinstance(text, bytes):
            stream.buffer.write(text)
        else:
            stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
        stream.flush()
    except OSError:
        # Python flushes once more on exit, and would complain about what is left in the buffer.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise
