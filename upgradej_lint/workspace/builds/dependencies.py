"""`build-dependencies`: the build's jars on this machine, found anew only when an input changes."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import Final

from msgspec import Struct

from upgradej_lint.workspace.builds.inputs import Inputs, Stamp, stamp_of
from upgradej_lint.workspace.builds.repositories import cache_folders
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.stamps import SETTLED_NS
from upgradej_lint.workspace.disk.store import Store, key_of

_NAMED_IN_SUMMARY: Final = 3


class Dependencies(Struct, frozen=True):
    jars: list[str]
    missing: list[str]
    faults: dict[str, str]
    stamps: dict[str, Stamp]

    def passed_over(self) -> Iterator[str]:
        return (f"passed over {shown_path(path)}: {why}" for path, why in self.faults.items())

    def warnings(self) -> Iterator[str]:
        yield from self.passed_over()
        if self.missing:
            names = ", ".join(self.missing[:_NAMED_IN_SUMMARY])
            rest = len(self.missing) - _NAMED_IN_SUMMARY
            more = f" and {rest:,} more (`ujlint init --dry-run` lists them)" if rest > 0 else ""
            yield (
                f"not in the local Maven or Gradle cache: {names}{more}; "
                "their uses go unchecked until a build fetches them"
            )


def build_dependencies(root: Path, store: Store) -> Dependencies:
    key = key_of("build-dependencies", root, cache_folders(Inputs()))
    kept = store.get(key, Dependencies)
    if kept and all(stamp_of(path) == stamp for path, stamp in kept.stamps.items()):
        return kept

    from upgradej_lint.workspace.builds.poms import Poms
    from upgradej_lint.workspace.builds.resolution import builds_in, resolve

    inputs, settled = Inputs(), time.time_ns() - SETTLED_NS
    poms = Poms(inputs)
    jars, missing = resolve(builds_in(root, poms), poms)
    found = Dependencies(jars, missing, inputs.faults, inputs.stamps)
    if all(max(stamp[1:]) < settled for stamp in inputs.stamps.values() if stamp):
        store.put_all({key: found})
    return found
