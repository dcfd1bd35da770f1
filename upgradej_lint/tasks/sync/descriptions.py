"""What the build tool writes of each module, and the source sets that this amounts to."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from msgspec import Struct

from upgradej_lint.workspace.builds.model import encoding_named, known_release, release_named
from upgradej_lint.workspace.builds.source_sets import SourceSet, set_name


class Compilation(Struct, frozen=True):
    """`outputs` stand for it in the `classpath` of others. Paths may start at the module's folder.

    One that `is_partial` takes only some files of its roots. One that `sees_more` depends on a
    module that was left out of the build.
    """

    name: str
    is_test: bool
    roots: list[str]
    generated: list[str]
    outputs: list[str]
    classpath: list[str]
    release: str
    encoding: str
    is_partial: bool = False
    sees_more: bool = False


class Description(Struct, frozen=True):
    folder: str
    build_folder: str
    build_files: list[str]
    is_published: bool
    compilations: list[Compilation]

    def paths(self, names: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(os.path.normpath(Path(self.folder, name)) for name in names))


def source_sets(modules: Sequence[Description]) -> Iterator[SourceSet]:
    named = {
        set_name(module.folder, each.name): (module, each)
        for module in modules
        for each in _distinct(module)
    }
    makers: dict[str, list[str]] = {}
    for name, (module, each) in named.items():
        for output in module.paths(each.outputs):
            makers.setdefault(output, []).append(name)
    # A build that publishes nothing is handed on in some other way, which may include any module.
    publishes = any(module.is_published for module, _ in named.values())
    built = tuple(module.build_folder + os.sep for module in modules)
    for name, (module, each) in named.items():
        roots, entries = module.paths(each.roots), module.paths(each.classpath)
        written = [root for root in roots if (root + os.sep).startswith(built)]
        # A formatter or a generator may name the usual folder as its output.
        usual = module.paths(f"src/{part}/java" for part in ("main", "test", each.name))
        generated = [root for root in module.paths(written + each.generated) if root not in usual]
        sees = dict.fromkeys(maker for entry in entries for maker in makers.get(entry, ()))
        yield SourceSet(
            name,
            tuple(root for root in roots if root not in generated),
            tuple(generated),
            None if each.sees_more else tuple(other for other in sees if other != name),
            tuple(entry for entry in entries if entry not in makers and _may_hold_classes(entry)),
            known_release(release_named(each.release)),
            encoding_named(each.encoding),
            each.is_test,
            not each.is_test and (module.is_published or not publishes),
        )


def _distinct(module: Description) -> Iterable[Compilation]:
    """Roots may be compiled twice, as for `module-info.java`: the last run over them all counts."""
    by_roots: dict[frozenset[str], Compilation] = {}
    for each in module.compilations:
        own = frozenset(module.paths(each.roots)) - frozenset(module.paths(each.generated))
        if not each.is_partial or own not in by_roots:
            by_roots[own] = each
    return by_roots.values()


def _may_hold_classes(entry: str) -> bool:
    """A classpath may name folders that were never made, POMs and native libraries."""
    path = Path(entry)
    if path.is_dir():
        return any(path.rglob("*.class"))
    return path.suffix.lower() in (".jar", ".aar", ".zip", ".jmod", ".war") and path.is_file()
