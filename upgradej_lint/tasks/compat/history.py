"""The version of a side, and the releases that came before it."""

from functools import partial
from pathlib import Path

from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.tasks.compat.arguments import Argument, Jars, Ref
from upgradej_lint.tasks.compat.releases.declared import Declared, in_build, in_jar
from upgradej_lint.tasks.compat.releases.numbers import Release
from upgradej_lint.workspace.errors import RunError


def version_of(side: Argument, project: Path) -> Declared | None:
    """`project` is the folder that a ref stands for. A `file` in the result is absolute."""
    if isinstance(side, Ref):
        return _of_ref(side, project)
    if isinstance(side, Jars) and side.artifacts:
        release = Release.parse(side.artifacts[0].version)
        return Declared(release) if release else None
    path = side.paths[0] if isinstance(side, Jars) else side
    if path.is_file() and path.suffix != ".java":
        return in_jar(path)
    for folder in (path, *path.parents):
        if found := in_build(partial(_on_disk, folder)):
            return found._replace(file=str(folder / found.file))
        if (folder / ".git").exists():
            break
    return None


def _on_disk(folder: Path, name: str) -> bytes | None:
    try:
        return (folder / name).read_bytes()
    except OSError:
        return None


def _of_ref(ref: Ref, project: Path) -> Declared | None:
    """A tag's name comes first: many builds take their version from it."""
    repository = ref.repository
    if ref.name in repository.tags_before(ref.commit) and (release := Release.parse(ref.name)):
        return Declared(release)
    blobs = {path: blob for path, _, blob in repository.entries(ref.commit)}

    def read(folder: Path, name: str) -> bytes | None:
        blob = blobs.get((folder / name).relative_to(repository.root).as_posix())
        try:
            return repository.read(blob) if blob else None
        except UnreadableFileError:
            return None

    folders = (each for each in (project, *project.parents) if each.is_relative_to(repository.root))
    found = next(filter(None, (in_build(partial(read, each)) for each in folders)), None)
    return found and Declared(found.release)


def tag_before(ref: Ref, count: int) -> Ref | None:
    """The release that is `count` releases older, of those that it descends from."""
    repository = ref.repository
    if repository.is_shallow():
        raise RunError(
            "a shallow clone lacks the earlier releases; run `git fetch --unshallow --tags`"
        )
    tagged = ((Release.parse(name), name) for name in repository.tags_before(ref.commit))
    releases = {release.parts: name for release, name in tagged if release and release.is_final}
    commits = [(name, repository.commit(name)) for _, name in sorted(releases.items())]
    older = [
        Ref(name, commit, repository) for name, commit in commits if commit and commit != ref.commit
    ]
    # A commit that has no tag is no release, and does not count as one.
    count += len(older) == len(commits)
    return older[-count] if len(older) >= count else None
