"""What OLD and NEW name: a path if there is one, and otherwise a git ref."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from upgradej_lint.workspace.discovery import locate
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.git import Repository


@dataclass(frozen=True, slots=True)
class Ref:
    name: str
    commit: str
    repository: Repository


Argument: TypeAlias = Path | Ref


class NoCommitError(RunError):
    """The repository or the branch has no history yet."""


def existing(argument: str | None) -> Path | None:
    return locate([Path(argument)]).paths[0] if argument and os.path.lexists(argument) else None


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
