"""What `ujlint init` learns of a project, and the `ujlint.toml` that says it."""

import json
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.builds.dependencies import Dependencies
from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.model import Build, Module, known_release
from upgradej_lint.workspace.builds.resolution import builds_in, resolve
from upgradej_lint.workspace.config.keys import CONFIG_VERSION
from upgradej_lint.workspace.discovery import Location, discover
from upgradej_lint.workspace.files.layout import is_resources, source_root
from upgradej_lint.workspace.files.listings import git_root

_RESOURCE_FOLDERS: Final = ("resources", "resources-filtered", "java-templates")


@dataclass(frozen=True, slots=True)
class Proposal:
    """Folders are relative to the project's. `releases` has what each module states, if any."""

    builds: Sequence[Build]
    source_roots: Sequence[str]
    templates: Sequence[str]
    releases: Collection[int | None]
    dependencies: Dependencies
    has_lib: bool
    unpublished: Sequence[str] = ()

    @property
    def release(self) -> int | None:
        """None where source sets differ, since `release` would hold for them all."""
        known = set(map(known_release, self.releases))
        return known.pop() if len(known) == 1 else None

    def config(self) -> str:
        parts = [f"# Settings for ujlint. Commit this file.\nversion = {CONFIG_VERSION}"]
        setting = f"release = {self.release}" if self.release else "# release = 17"
        unset = "each module's own" if self.builds else "the newest"
        parts.append(f"# The Java release whose API the code uses; unset, {unset}.\n{setting}")
        if self.builds:
            parts.append(
                "# Each run takes the build's dependencies from the local Maven and Gradle caches."
                "\nbuild-dependencies = true"
            )
        else:
            mark = "" if self.has_lib else "# "
            parts.append(f'# The libraries that the code uses.\n{mark}classpath = ["lib/*"]')
        if self.templates:
            lines = "".join(f"    {_pattern(folder)},\n" for folder in self.templates)
            parts.append(
                f"# The .java files here are resources, not sources.\nexclude = [\n{lines}]"
            )
        parts.append(
            "# `ujlint compat latest --check-version` compares the project with its last release.\n"
            "[compat]\n# What fails a release: `strict`, `conventional` or `binary`.\n"
            'policy = "conventional"'
        )
        if self.unpublished:
            lines = "".join(f"    {_pattern(folder)},\n" for folder in self.unpublished)
            parts[-1] += (
                "\n# The build does not publish these, so they are not API."
                f"\nexclude-paths = [\n{lines}]"
            )
        return "\n\n".join(parts) + "\n"


def _pattern(folder: str) -> str:
    """A TOML string with a pattern for that folder. `?` stands in for what cannot be written."""
    literal = re.sub(r"[\\*?\[\]]", r"\\\g<0>", folder)
    printable = "".join(each if each.isprintable() else "?" for each in literal)
    return json.dumps(f"/{printable}/", ensure_ascii=False)


def propose(root: Path) -> Proposal:
    inputs = Inputs()
    builds = builds_in(root, inputs)
    sets = resolve(builds, inputs)
    modules = [module for build in builds for module in build.modules]
    found = _source_roots(root, [root])
    # A walk passes over these, but a hook is handed the files in them by name.
    resources = {folder for module in modules for folder in module.resource_folders}
    resources |= {folder.with_name("resources") for folder in found if folder != root}
    found |= _source_roots(root, [f for f in resources if is_resources(str(f)) and f.is_dir()])
    declared = {folder for module in modules for folder in module.source_roots}
    templates = _templates(root, found, declared, modules)
    sources = {
        next((each for each in (folder, *folder.parents) if each in declared), folder)
        for folder in found
        if templates.isdisjoint((folder, *folder.parents))
    }
    # A parent with no sources may state a release that every module overrides.
    with_sources = [each for each in modules if not sources.isdisjoint(each.source_roots)]
    releases = {each.release for each in with_sources or modules}
    releases |= {
        s.release for s in sets if s.is_test and not sources.isdisjoint(map(Path, s.roots))
    }
    return Proposal(
        builds,
        _relative(sources, root),
        _relative(templates, root),
        releases,
        Dependencies.of(sets, inputs),
        has_lib=any((root / "lib").glob("*.jar")),
        unpublished=_relative(_unpublished(with_sources), root),
    )


def _unpublished(modules: Sequence[Module]) -> list[Path]:
    """Their folders, or just the source roots of one that has published modules inside it."""
    published = [each.folder for each in modules if each.is_published]
    return [
        folder
        for each in modules
        if published and not each.is_published
        for folder in (
            each.source_roots[:1]
            if any(p.is_relative_to(each.folder) for p in published)
            else [each.folder]
        )
    ]


def _source_roots(root: Path, folders: Sequence[Path]) -> set[Path]:
    if not folders:
        return set()
    files = discover(Location(tuple(folders), None, git_root(root)), (), None).reported
    one_per_folder = {file.parent: file for file in files if file.suffix == ".java"}
    return {source_root(file, None) for file in one_per_folder.values()}


def _templates(
    root: Path, found: Collection[Path], declared: Collection[Path], modules: Sequence[Module]
) -> set[Path]:
    """The resource folders with Java in them. A package named `resources` holds no source root."""
    resources = {folder for module in modules for folder in module.resource_folders}
    templates = set()
    for folder in found:
        above = [each for each in (folder, *folder.parents) if root in each.parents]
        if any(each in declared for each in above):
            continue
        for each in reversed(above):
            is_usual = each.name in _RESOURCE_FOLDERS and each.parent.parent.name == "src"
            is_resource = is_usual or each in resources or each == root / "resources"
            # A build may name its whole module, or `src`, as a resource folder.
            if is_resource and not any(source.is_relative_to(each) for source in declared):
                templates.add(each)
                break
    return templates


def _relative(folders: Collection[Path], root: Path) -> list[str]:
    inside = (folder if folder.is_relative_to(root) else root for folder in folders)
    return sorted({folder.relative_to(root).as_posix() for folder in inside})
