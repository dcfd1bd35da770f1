"""The first pass: every file's declarations, and the `Program` that they make."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct

from upgradej_lint.checks.source.rules.syntax_error import syntax_fault
from upgradej_lint.checks.source.rules.unreadable_file import unreadable_file
from upgradej_lint.engine.findings import Finding
from upgradej_lint.engine.results import describe_failure
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.running.reading.jar_cache import JarIndex, jar_indexes
from upgradej_lint.running.reading.outline_cache import Outlines
from upgradej_lint.running.reading.shelf import Shelf
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import run_all, worker_count
from upgradej_lint.scanning.outline import Outline
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.stamps import digest_of
from upgradej_lint.workspace.disk.store import Store
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.path_lists import names_of

if TYPE_CHECKING:
    from upgradej_lint.readers.lombok.config import Config
    from upgradej_lint.running.reading.programs import Programs
    from upgradej_lint.semantics.program.program import Program


class Reading(Struct, frozen=True, array_like=True):
    """`fault` says why the file could not be read in full, `failure` that the fault was ours."""

    outline: Outline
    digest: bytes = b""
    fault: Finding | None = None
    failure: str | None = None


@dataclass(frozen=True, slots=True)
class Sources:
    """The files as read, by absolute path. Unlike a `Program`, it can be sent to a worker."""

    readings: dict[str, Reading]
    settings: Settings
    jars: Sequence[JarIndex] = ()
    origin: Overlay = field(default_factory=Overlay)
    shelf: Shelf = field(default_factory=Shelf)

    @classmethod
    def read(
        cls,
        files: Sequence[Path | str],
        settings: Settings,
        origin: Overlay | None = None,
        *,
        skips_large_jars: bool = False,
    ) -> Sources:
        """Parses only the files whose content the cache has not seen."""
        from upgradej_lint.running.reading.lombok_configs import lombok_configs

        jars = jar_indexes(settings)
        for refusal in () if skips_large_jars else filter(None, (each.refusal for each in jars)):
            raise RunError(refusal)
        origin, paths = origin or settings.origin, names_of(files)
        store = Store(settings.cache)
        digests = origin.digests(paths, store) if store else {}
        readings = _readings(dict.fromkeys(paths), digests, origin, settings)
        if any(each.outline.uses_lombok for each in readings.values()):
            configs = lombok_configs({p: each.outline for p, each in readings.items()}, origin)
            readings |= _readings(configs, digests, origin, settings)
        return cls(readings, settings, jars, origin)

    def with_drafts(self, texts: Mapping[str, bytes]) -> Sources:
        """As they would be read if these files had been edited, or added."""
        from upgradej_lint.running.reading.lombok_configs import lombok_configs

        origin, settings = self.origin | Overlay(drafts=texts), replace(self.settings, cache=None)
        known = (self.readings[path].outline for path in texts if path in self.readings)
        readings = _readings(dict.fromkeys(texts), {}, origin, settings)
        if any(each.uses_lombok for each in (*known, *(r.outline for r in readings.values()))):
            configs = lombok_configs({p: each.outline for p, each in readings.items()}, origin)
            readings |= _readings(configs, {}, origin, settings)
        return replace(self, readings=self.readings | readings, origin=origin)

    def with_texts(self, texts: Mapping[str, bytes]) -> Sources:
        """Like `with_drafts`, where each of them must parse."""
        edited = self.with_drafts(texts)
        for path in (each for each in texts if edited.readings[each].outline.is_damaged):
            raise RunError(f"cannot edit {shown_path(path)}: the result would not parse")
        return edited

    def skipped_jars(self) -> list[Finding]:
        return [
            unreadable_file(str(path), f"this library is left out: {reason}")
            for path, index in zip(self.settings.classpath, self.jars, strict=True)
            if (reason := index.refusal.replace(str(path), path.name))
        ]

    def intact(self) -> Sources:
        """Itself, unless a fault of ours kept a file from being read."""
        if failure := next(filter(None, (each.failure for each in self.readings.values())), None):
            raise RunError(failure)
        return self

    def source(self, path: str) -> Source:
        """The very text that its outline was made from."""
        try:
            data = self.origin.read(path)
        except UnreadableFileError as error:
            raise RunError(f"cannot read {shown_path(path)}: {error}") from error
        if not self.readings[path].digest.startswith(digest_of(data)):
            raise RunError(f"{shown_path(path)} changed while it was being checked; run again")
        return decode(data, self.settings.encoding_of(path))

    def declarations(self, path: str) -> bytes:
        """For an outline that came from the cache, which has left them there."""
        if kept := Outlines(self.settings).declarations(self.readings[path].digest):
            return kept
        outline = self.readings[path].outline
        config = outline.lombok_config if outline.uses_lombok else None
        return _outline(self.source(path), self.settings, config).declarations

    def program(self) -> Program:
        """Of the project as a whole: every file, and every source set's jars."""
        return self.programs().whole

    def programs(self) -> Programs:
        from upgradej_lint.running.reading.programs import Programs

        outlines = {path: reading.outline for path, reading in self.readings.items()}
        return Programs(outlines, self.settings, self.jars, self, self.shelf)


def _readings(
    configs: Mapping[str, Config | None],
    digests: Mapping[str, bytes],
    origin: Overlay,
    settings: Settings,
) -> dict[str, Reading]:
    """Of each file in `configs`, under that config of Lombok's."""
    cache, has_encodings = Outlines(settings), any(s.encoding for s in settings.source_sets)
    keys = {
        path: _as_read(digest, path, config, settings) if config or has_encodings else digest
        for path, config in configs.items()
        if (digest := digests.get(path))
    }
    known = cache.get_all(keys.values())
    readings = {path: Reading(known[key], key) for path, key in keys.items() if key in known}
    missing = [path for path in configs if path not in readings]
    workers = worker_count(settings.jobs, sum(map(origin.size, missing)))
    items = [(path, configs[path]) for path in missing]
    parsed = run_all(partial(_read, origin, settings), items, workers, "Reading")
    if settings.cache:
        cache.put_all({each.digest: each.outline for each in parsed if not each.outline.is_damaged})
    readings.update(zip(missing, parsed, strict=True))
    return {path: readings[path] for path in configs}


def _as_read(digest: bytes, path: str, config: Config | None, settings: Settings) -> bytes:
    """The same bytes declare something else in another encoding, or under a `lombok.config`."""
    encoding = settings.encoding_of(path)
    if encoding == settings.encoding and not config:
        return digest
    return digest + digest_of(ascii((encoding, config)).encode())


def _outline(source: Source, settings: Settings, config: Config | None) -> Outline:
    from upgradej_lint.scanning.words import names_lombok

    unit = front_end(settings.parser).declarations(source)
    if config is None and not names_lombok(source):
        return Outline.of(unit, source.code)
    from upgradej_lint.readers.lombok.classes import with_generated

    return Outline.of(with_generated(unit, config or {}), source.code, lombok_config=config or {})


def _read(origin: Overlay, settings: Settings, item: tuple[str, Config | None]) -> Reading:
    digest, (path, config) = b"", item
    try:
        data = origin.read(path)
        digest = _as_read(digest_of(data), path, config, settings)
        source = decode(data, settings.encoding_of(path))
        return Reading(_outline(source, settings, config), digest)
    except UnreadableFileError as error:
        fault = unreadable_file(path, f"this file cannot be read: {error}")
        return Reading(_damaged(), digest, fault)
    except RecursionError:
        fault = unreadable_file(path, "this file is nested too deeply to read")
        return Reading(_damaged(), digest, fault)
    except JavaSyntaxError as error:
        fault = syntax_fault(Span.of(path, source, error.start, error.end), error.message, source)
        return Reading(_damaged(error.recovered, source.code), digest, fault)
    except Exception as error:
        return Reading(_damaged(), digest, failure=describe_failure(path, "the parser", error))


def _damaged(recovered: tree.CompilationUnit | None = None, code: bytes = b"") -> Outline:
    if recovered is None:
        return Outline.of(tree.CompilationUnit(0, 0), b"", is_damaged=True)
    return Outline.of(recovered, code, is_damaged=True)
