"""`build-dependencies`: what the build files say, read anew only when an input changes."""

import os
import time
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Self

from msgspec import Struct

from upgradej_lint.workspace.builds.answers import some_of
from upgradej_lint.workspace.builds.inputs import Inputs, Stamp, stamp_of
from upgradej_lint.workspace.builds.maven.profiles import java_version
from upgradej_lint.workspace.builds.maven.repositories import home_folder
from upgradej_lint.workspace.builds.source_sets import SourceSet
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.stamps import SETTLED_NS
from upgradej_lint.workspace.disk.store import Store, key_of


class Dependencies(Struct, frozen=True):
    sets: list[SourceSet]
    missing: list[str]
    faults: dict[str, str]
    stamps: dict[str, Stamp]
    environment: dict[str, str | None]

    @classmethod
    def of(cls, sets: list[SourceSet], inputs: Inputs) -> Self:
        return cls(sets, sorted(inputs.missing), inputs.faults, inputs.stamps, inputs.environment)

    @property
    def jars(self) -> list[str]:
        return list(dict.fromkeys(jar for each in self.sets for jar in each.classpath))

    def is_current(self) -> bool:
        is_same = all(os.environ.get(name) == value for name, value in self.environment.items())
        return is_same and all(stamp_of(path) == stamp for path, stamp in self.stamps.items())

    def passed_over(self) -> Iterator[str]:
        return (f"passed over {shown_path(path)}: {why}" for path, why in self.faults.items())

    def warnings(self) -> Iterator[str]:
        yield from self.passed_over()
        if self.missing:
            yield (
                f"not in the local Maven or Gradle cache: {some_of(self.missing)}; their uses go "
                "unchecked until `ujlint sync` gets them (`ujlint init --dry-run` lists them all)"
            )


def build_dependencies(root: Path, store: Store, synced: Collection[str] = ()) -> Dependencies:
    """`synced` has the folders of the builds that need no reading."""
    key = key_of("build-dependencies", root, synced, home_folder(), java_version())
    kept = store.get(key, Dependencies)
    if kept and kept.is_current():
        return kept

    from upgradej_lint.workspace.builds.resolution import builds_in, resolve

    inputs, settled = Inputs(), time.time_ns() - SETTLED_NS
    found = Dependencies.of(resolve(builds_in(root, inputs, synced), inputs), inputs)
    if all(max(stamp[1:]) < settled for stamp in inputs.stamps.values() if stamp):
        store.put_all({key: found})
    return found
