"""What OLD and NEW name: a path if there is one, or else jars, coordinates or a git ref."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Final, TypeAlias

from upgradej_lint.readers.classpath import expand_classpath
from upgradej_lint.tasks.compat.releases.artifacts import Artifact
from upgradej_lint.workspace.discovery import locate
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.git import Repository

_ARCHIVES: Final = (".jar", ".jmod", ".aar", ".war")


@dataclass(frozen=True, slots=True)
class Ref:
    name: str
    commit: str
    repository: Repository


@dataclass(frozen=True, slots=True)
class Jars:
    """Several jars as one side, or those of a release: its `artifacts`, which need `classpath`."""

    label: str
    paths: tuple[Path, ...]
    classpath: tuple[Path, ...] = ()
    artifacts: tuple[Artifact, ...] = ()


Argument: TypeAlias = Path | Ref | Jars


class NoCommitError(RunError):
    """The repository or the branch has no history yet, or the library no release."""


def existing(argument: str | None) -> Path | None:
    return locate([Path(argument)]).paths[0] if argument and os.path.lexists(argument) else None


def coordinates(argument: str) -> list[Artifact]:
    """Empty unless it is `GROUP:ARTIFACT:VERSION`, or several of those with commas between."""
    found = [Artifact.parse(each.strip()) for each in argument.split(",")]
    is_listing = any(each.endswith(_ARCHIVES) for each in re.split("[:,]", argument))
    return [] if None in found or is_listing else list(filter(None, found))


def listed_jars(argument: str) -> Jars | None:
    """As a classpath lists them. No name of a git ref has a colon or a star."""
    if not re.search(r"[:;*]|\A@[^{~^]", argument) or not re.search(
        r"\*|\A@|\.(?:jar|jmod|aar|war)\b", argument
    ):
        return None
    paths = expand_classpath([argument], Path.cwd())
    if not paths:
        raise RunError(f"`{argument}` names no jar")
    return Jars(argument, tuple(paths))


def ref_named(name: str, git_root: Path | None) -> Ref:
    missing = f"`{name}` is not a file or a folder"
    if git_root is None:
        raise RunError(f"{missing}, and there is no git repository here to look it up in")
    repository = Repository(git_root, fetches=True)
    if commit := repository.commit(name):
        return Ref(name, commit, repository)
    missing += f", and names no commit of the git repository at {shown_path(git_root)}"
    if name in ("HEAD", "@"):
        raise NoCommitError(f"{missing}, whose branch has no commit yet")
    if repository.is_shallow():
        raise RunError(
            f"{missing}, which is a shallow clone; run `git fetch --unshallow --tags`, "
            "or set `fetch-depth: 0` for actions/checkout"
        )
    if not repository.has_commits():
        raise NoCommitError(f"{missing}, which has no commit yet")
    raise RunError(missing)
