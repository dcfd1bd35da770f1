"""Holds from the `META-INF/services` files that lie beside the sources."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import named_by
from upgradej_lint.running.reading.services import providers
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.syntax.names import NameKind


def service_holds(sources: Sources, files: Sequence[Path], subjects: Subjects) -> Iterator[Hold]:
    for path, line, provider in providers(sources, files):
        site = Site(path, line)
        if provider is None:
            yield site.doubt(Cause.UNREAD, "this service file could not be read")
            continue
        for entry in named_by(provider, NameKind.TYPE, subjects):
            if entry.arity == 0:
                yield site.hold(Cause.USE, "the service loader creates it", entry.key)
