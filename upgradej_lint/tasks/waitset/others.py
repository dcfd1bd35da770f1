"""Surveys the files that are not resolved: other languages, resources, archives, damaged Java."""

import codecs
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from upgradej_lint.checks.evolution.options import WaitSetOptions
from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.mentions.code import Code, CodeHolds
from upgradej_lint.checks.evolution.waitset.mentions.kinds import Kind, is_inert, kind_of
from upgradej_lint.checks.evolution.waitset.mentions.numbering import (
    NumberedClasses,
    may_have_numbers,
)
from upgradej_lint.checks.evolution.waitset.mentions.reach import Reach
from upgradej_lint.checks.evolution.waitset.mentions.resources import Resource, ResourceHolds
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.lazy import lazy
from upgradej_lint.readers.classfile.stores import MAX_JAR_BYTES, Jar
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.workspace.disk.stamps import digest_of
from upgradej_lint.workspace.errors import cause
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.others import OtherFiles

_MAX_DEPTH = 8


class Others:
    """Their texts are read once, and can be asked about any entries."""

    def __init__(self, sources: Sources, root: Path, program: Program | None = None) -> None:
        self._sources, self._root = sources, root
        self._program = program or sources.program()
        self._harmless = Patterns(root, self._program.options(WaitSetOptions).holds_nothing)
        self._code: list[Code] = []
        self._resources: list[Resource] = []
        self._unread: list[Hold] = []
        self._parsed: list[str] = []

    def __len__(self) -> int:
        return len(self._code) + len(self._resources)

    @property
    def code(self) -> Sequence[Code]:
        return self._code

    def add_files(self, others: OtherFiles, left_out: Iterable[Path] = ()) -> None:
        """`left_out` are clients, which are surveyed on their own."""
        clients = tuple(f"{os.path.realpath(each)}{os.sep}" for each in left_out)
        for path in others.paths:
            kind = kind_of("/" + os.path.relpath(path, self._root))
            if kind is Kind.NOTHING or self._harmless.verdict(path, is_folder=False):
                continue
            if clients and f"{os.path.realpath(path)}{os.sep}".startswith(clients):
                continue
            try:
                self._add(path, kind, _read(path, others), 0)
            except (UnreadableFileError, LibraryError) as error:
                self._refuse(path, error)

    def add_java(self, paths: Iterable[str]) -> None:
        """Of a source that parses, only the names of numbered classes are looked for here."""
        for path in paths:
            if not self._sources.readings[path].outline.is_damaged:
                self._parsed.append(path)
                continue
            try:
                data = self._sources.origin.read(path)
                text = decode(data, None).code.decode(errors="replace")
                self._code.append(Code(path, text, Kind.JAVA, is_damaged=True))
            except UnreadableFileError as error:
                self._refuse(path, error)

    def add_entry(self, place: str, data: bytes) -> None:
        """A file in a compiled client, other than a class."""
        name = place.rpartition("!/")[2]
        if not self._is_own_copy(name):
            self._add(place, kind_of(f"!/{name}"), data, 0)

    def holds(self, subjects: Subjects) -> list[Hold]:
        code = CodeHolds(self._code, subjects, self.reach)
        resources = ResourceHolds(self._resources, subjects, self._program)
        found = with_deep_stack(lambda: [*self._unread, *code.holds(), *resources.holds()])
        if numbered := NumberedClasses(subjects):
            for file in (*self._code, *self._java_with_numbers, *self._resources):
                found += numbered.holds(file.path, file.text, is_code=isinstance(file, Code))
        return found

    def digest(self) -> bytes:
        """Of all that it holds by, apart from the Java sources."""
        texts = [(each.path, each.text) for each in (*self._code, *self._resources)]
        return digest_of(b"".join(digest_of(ascii(each).encode()) for each in texts))

    @lazy
    def _java_with_numbers(self) -> list[Code]:
        codes = ((path, self._sources.source(path).code) for path in self._parsed)
        texts = ((path, code.decode(errors="replace")) for path, code in codes)
        return [Code(path, text, Kind.JAVA) for path, text in texts if may_have_numbers(text)]

    @lazy
    def reach(self) -> Reach:
        return Reach(self._program)

    def _refuse(self, path: str, error: Exception) -> None:
        reason = f"this file could not be read, and may use it: {error}"
        self._unread.append(Site(path, 1).doubt(Cause.UNREAD, reason))

    def _add(self, path: str, kind: Kind, data: bytes, depth: int) -> None:
        if kind is Kind.ARCHIVE and data.startswith((b"PK", b"JM")):
            for place, inner, content in self._entries(path, data, depth):
                self._add(place, inner, content, depth + 1)
            return
        is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = data.decode("utf-16" if is_wide else "utf-8", "replace")
        if kind not in (Kind.RESOURCE, Kind.ARCHIVE):
            self._code.append(Code(path, text, kind))
        if kind in (Kind.RESOURCE, Kind.ARCHIVE, Kind.SCRIPT) and not is_inert(data):
            self._resources.append(Resource(path, text))

    def _entries(self, path: str, data: bytes, depth: int) -> Iterator[tuple[str, Kind, bytes]]:
        """A class in an archive of the project counts as text, if it names one of the packages."""
        if depth == _MAX_DEPTH:
            raise LibraryError(f"it lies more than {_MAX_DEPTH} archives deep")
        for name, content in Jar(Path(path), None, data).files(lambda _: MAX_JAR_BYTES):
            place = f"{path}!/{name}"
            kind = kind_of(f"!/{name}")
            if kind is Kind.NOTHING or self._is_own_copy(name):
                continue
            if kind is Kind.ARCHIVE or any(each in content for each in self._packages):
                yield place, kind, content

    def _is_own_copy(self, name: str) -> bool:
        stem, _, suffix = name.rpartition(".")
        package, _, simple = stem.partition("$")[0].replace("/", ".").rpartition(".")
        found = suffix in ("class", "java") and self._program.top_level(package, simple)
        return bool(found and found.file)

    @lazy
    def _packages(self) -> set[bytes]:
        names = {file.outline.package for file in self._program.files.values()}
        stems = {".".join(name.split(".")[:3]) for name in names}
        return {stem.replace(".", sign).encode() for stem in stems for sign in "./"}


def _read(path: str, others: OtherFiles) -> bytes:
    """Data and archives may be far larger than a source file."""
    if path in others.origin.blobs:
        return others.origin.read(path)
    try:
        if not Path(path).exists():
            return b""  # A link that leads nowhere names nothing.
        if Path(path).stat().st_size > MAX_JAR_BYTES:
            raise UnreadableFileError(f"it is larger than the limit of {MAX_JAR_BYTES >> 20:,} MiB")
        return Path(path).read_bytes()
    except OSError as error:
        raise UnreadableFileError(cause(error)) from error
