"""What the JDK index, a jar and a folder of classes have in common."""

from collections.abc import Collection
from typing import Protocol

from upgradej_lint.scanning.marks import Marked
from upgradej_lint.syntax import tree


class InputError(Exception):
    """The run cannot go on, through no fault of ours. The message is one line with the cause."""


class LibraryError(InputError):
    """A jar, class file or index that cannot be read. The message names the file and the cause."""


class TooLargeError(LibraryError):
    """A jar or a class file that is past its limit."""


class Library(Protocol):
    def packages(self) -> Collection[str]:
        """The packages that hold at least one class."""

    def class_names(self, package: str) -> Collection[str]:
        """The simple names of a package's top-level classes; empty for an unknown package."""

    def find(self, package: str, name: str) -> tree.ClassDecl | None:
        """A top-level class, with its member classes inside it."""

    def marked(self, annotation: str) -> Collection[Marked]:
        """What `scanning.marks.marked_names` gives for this annotation over the whole library."""

    def module(self, name: str) -> tree.ModuleDecl | None:
        """The module of that name, for `import module`."""
