"""Keeps, of all that changed, what breaks the programs given as `--client`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain
from pathlib import Path

from msgspec import structs

from upgradej_lint.checks.compat.api.changes import BINARY, SOURCE, breaking
from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.checks.compat.clients.blame import Fault, Reported, cause_of, finding_of
from upgradej_lint.checks.compat.clients.compiling.sources import compile_faults, inlined_constants
from upgradej_lint.checks.compat.clients.linking.calls import (
    Call,
    calls_in_classes,
    calls_in_sources,
    dotted,
)
from upgradej_lint.checks.compat.clients.linking.compiled import CompiledClient
from upgradej_lint.checks.compat.clients.linking.runtime import Runtime
from upgradej_lint.checks.compat.clients.linking.sources import source_link_faults
from upgradej_lint.checks.compat.clients.readings import Reading
from upgradej_lint.checks.source.rules.syntax_error import SYNTAX_ERROR
from upgradej_lint.engine.findings import Finding
from upgradej_lint.lazy import lazy
from upgradej_lint.readers.classfile.bundle import Bundle
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import run_all, with_deep_stack, worker_count
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.clients import client_sources, is_compiled
from upgradej_lint.tasks.compat.comparison import is_suppressed
from upgradej_lint.tasks.compat.sides import Version
from upgradej_lint.workspace.errors import RunError

# A finding, and whether it is suppressed.
Verdict = tuple[Finding, bool]


@dataclass(frozen=True, slots=True)
class Blame:
    """Unless the library `is_complete`, what no change explains may be down to an unread file."""

    changes: Sequence[Reported]
    options: CompatOptions
    is_complete: bool

    def verdicts(
        self, faults: Iterable[tuple[Fault, tuple[str, ...] | None]], file: JavaFile | None
    ) -> list[Verdict]:
        """Each fault comes with what it surely breaks, or None if only a change can tell."""
        found: dict[Span, dict[object, Verdict]] = {}
        for fault, breaks in faults:
            cause = cause_of(fault, self.changes, is_strict=breaks is None)
            if cause is None and (breaks is None or self._is_excused(fault)):
                continue
            here = found.setdefault(fault.span, {})
            # What no change explains joins another finding at its place.
            key = cause.finding.sort_key if cause else next(iter(here), None)
            earlier = here.get(key) or here.pop(None, None)
            kinds = {*(breaks or ()), *((earlier and earlier[0].breaks) or ())}
            merged = breaking(binary="binary" in kinds, source="source" in kinds)
            if key in here:
                here[key] = structs.replace(here[key][0], breaks=merged), here[key][1]
            else:
                finding = finding_of(fault, cause, merged)
                is_off = bool(cause and cause.is_suppressed) or is_suppressed(finding, file)
                here[key] = finding, is_off
        return [each for here in found.values() for each in here.values()]

    def _is_excused(self, fault: Fault) -> bool:
        return not self.is_complete or any(
            self.options.excludes(each) or self.options.excludes_package(each.outside.package)
            for each in fault.suspects
            if each
        )


def client_verdicts(path: Path, old: Version, new: Version, blame: Blame) -> list[Verdict]:
    """A client sees the library, but no other client."""
    if own := client_sources(path, new.sources.settings):
        sources = Sources.read(own.files, own.settings).intact()
        paths = list(sources.readings)
        workers = worker_count(own.settings.jobs, 4 * sum(map(sources.origin.size, paths)))
        job = _SourceJob(sources, old, new, blame)
        return [each for found in run_all(job, paths, workers, "Checking") for each in found]
    if not is_compiled(path):
        raise RunError(f"the client {path} is not Java sources, a class folder or a jar")
    return with_deep_stack(lambda: list(_compiled(Bundle(path.absolute()), old, new, blame)))


def _compiled(bundle: Bundle, old: Version, new: Version, blame: Blame) -> Iterator[Verdict]:
    """A fat jar holds a copy of the library, which must not stand in for what was removed."""
    sides = old.side(), new.side()
    bundle.leave_out(lambda name: any(_is_own(side, name) for side in sides))
    for side in sides:
        side.program.libraries = [*side.program.libraries, bundle]
    names = {dotted(each.name) for each in bundle.classes}
    in_library = _library_calls(new, sides[1])
    runtime = Runtime(
        sides[1],
        lambda symbol: dotted(symbol.qualified_name) in names,
        lambda name: chain(calls_in_classes(bundle.classes, name), in_library(name)),
    )
    client = CompiledClient(sides[0].program, runtime)
    for each in bundle.classes:
        yield from blame.verdicts(((fault, BINARY) for fault in client.link_faults(each)), None)


def _library_calls(version: Version, side: Side) -> Callable[[str], Iterable[Call]]:
    """Its code is read only once some method of a client is found missing."""
    readings, compiled = version.sources.readings, version.compiled
    if compiled:
        classes = cache(lambda: [each for path in compiled for each in Bundle(path).classes])
        return lambda name: calls_in_classes(classes(), name)
    is_unread = any(each.fault or each.failure for each in readings.values())
    if is_unread or version.foreign or version.absent:
        return lambda name: [Call()]
    return lambda name: calls_in_sources((side.program.files[each] for each in readings), name)


def _is_own(side: Side, binary_name: str) -> bool:
    name = binary_name.replace("/", ".")
    return side.declares(name) or side.declares(name.partition("$")[0])


class _SourceJob:
    def __init__(self, client: Sources, old: Version, new: Version, blame: Blame) -> None:
        self._client, self._versions, self._blame = client, (old, new), blame

    @lazy
    def _sides(self) -> list[Side]:
        return [replace(v, sources=self._joined(v.sources)).side() for v in self._versions]

    def _joined(self, own: Sources) -> Sources:
        """The client was read with NEW's classpath, in whose place OLD has its own."""
        client, of_new = self._client, self._versions[1].sources.settings.classpath
        jars = dict(zip(own.settings.classpath, own.jars, strict=True))
        for path, jar in zip(client.settings.classpath, client.jars, strict=True):
            if path not in of_new:
                jars.setdefault(path, jar)
        return Sources(
            own.readings | client.readings,
            replace(client.settings, classpath=tuple(jars)),
            list(jars.values()),
            own.origin | client.origin,
        )

    @lazy
    def _runtime(self) -> Runtime:
        (old, new), readings = self._sides, self._client.readings
        own = [old.program.files[path] for path, each in readings.items() if not each.fault]
        in_library = _library_calls(self._versions[1], new)
        return Runtime(
            new,
            lambda symbol: symbol.file is not None and symbol.file.path in readings,
            lambda name: chain(calls_in_sources(own, name), in_library(name)),
        )

    def __call__(self, path: str) -> list[Verdict]:
        if unread := self._client.readings[path].fault:
            return [(unread, False)]
        old, new = (side.program.files[path] for side in self._sides)
        before = Reading(old)
        try:
            faults: list[tuple[Fault, tuple[str, ...] | None]] = [
                *((each, SOURCE) for each in compile_faults(before, Reading(new))),
                *((each, BINARY) for each in source_link_faults(before, self._runtime)),
                *((each, None) for each in inlined_constants(before)),
            ]
            return self._blame.verdicts(faults, new)
        except JavaSyntaxError as error:
            return [
                (SYNTAX_ERROR.at(new.span_between(error.start, error.end), error.message), False)
            ]
        finally:
            for file in old, new:
                file.program.release(file)
