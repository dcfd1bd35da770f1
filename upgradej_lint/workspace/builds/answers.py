"""What `ujlint sync` was told by each build, kept outside the repository."""

import os
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha1
from pathlib import Path
from typing import Final

import msgspec
from msgspec import Struct, structs

from upgradej_lint.workspace.builds.source_sets import SourceSet
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause

FORMAT_VERSION: Final = 1
_NAME: Final = "answer.json"
_NAMED: Final = 3


class Answer(Struct, frozen=True):
    """`build_files` has their digests, and `generated` the roots that the build had filled."""

    folder: str
    sets: tuple[SourceSet, ...]
    build_files: dict[str, str]
    generated: tuple[str, ...]
    version: int = FORMAT_VERSION


class _Header(Struct):
    version: int


class Known(Struct, frozen=True):
    """What still holds of the answers for a project. `folders` are those of their builds."""

    sets: list[SourceSet] = []
    folders: list[str] = []
    warnings: list[str] = []


def digest_of_file(path: str) -> str:
    """Empty if there is no such file."""
    try:
        return sha1(Path(path).read_bytes()).hexdigest() if Path(path).is_file() else ""
    except OSError:
        return ""


def some_of(names: Sequence[str]) -> str:
    rest = len(names[_NAMED:])
    return ", ".join(names[:_NAMED]) + (f" and {rest:,} more" if rest else "")


class Answers:
    """Their folders nest as the builds' do, so those around a project are found with no index."""

    def __init__(self, cache_folder: Path) -> None:
        self._top = cache_folder.absolute() / "builds"

    def keep(self, answer: Answer) -> None:
        place = self._place(Path(answer.folder))
        try:
            self._top.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            place.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise RunError(f"cannot write in {self._top.parent}: {cause(error)}") from error
        write_atomically(place / _NAME, msgspec.json.encode(answer))

    def forget(self, folder: Path) -> int:
        """The builds at and below this folder. Gives their number."""
        files = list(self._below(folder))
        for file in files:
            try:
                file.unlink()
            except OSError as error:
                raise RunError(f"cannot remove {file}: {cause(error)}") from error
        return len(files)

    def known_of(self, project: Path, repository: Path | None) -> Known:
        """From the builds in the project, and those of its repository that lie around it."""
        known = Known()
        if not os.path.isdir(self._top):  # noqa: PTH112 (it never raises)
            return known
        project, top = project.resolve(), repository and repository.resolve()
        around = (f for f in project.parents if not top or f.is_relative_to(top))
        for file in (*self._below(project), *(self._place(f) / _NAME for f in around)):
            answer = _read(file, known.warnings)
            names = {each.name for each in known.sets}
            if answer and (sets := [s for s in _needed(answer, project) if s.name not in names]):
                known.folders.append(answer.folder)
                known.sets.extend(_still_there(answer, sets, known.warnings))
        return known

    def _place(self, folder: Path) -> Path:
        parts = Path(os.path.normcase(folder)).parts
        return self._top.joinpath(*(sha1(os.fsencode(part)).hexdigest()[:8] for part in parts))

    def _below(self, folder: Path) -> Iterator[Path]:
        for inner, subfolders, names in os.walk(self._place(folder)):
            subfolders.sort()
            if _NAME in names:
                yield Path(inner, _NAME)


def _read(file: Path, warnings: list[str]) -> Answer | None:
    try:
        data = file.read_bytes()
        version = msgspec.json.decode(data, type=_Header).version
        if version == FORMAT_VERSION:
            return msgspec.json.decode(data, type=Answer)
        why = f"it has format {version}, and this ujlint reads {FORMAT_VERSION}"
    except FileNotFoundError:
        return None
    except OSError as error:
        why = cause(error)
    except (msgspec.DecodeError, UnicodeError):
        why = "it is damaged"
    warnings.append(f"passed over {file}: {why}; run `ujlint sync` again")
    return None


def _needed(answer: Answer, project: Path) -> Iterator[SourceSet]:
    """Where the project is a part of the build, what it sees of the rest is context."""
    inside = f"{project}{os.sep}".replace(os.sep * 2, os.sep)

    def is_own(each: SourceSet) -> bool:
        roots = (root + os.sep for root in (*each.roots, *each.generated))
        return any(root.startswith(inside) or inside.startswith(root) for root in roots)

    seen = {name for each in answer.sets if is_own(each) for name in each.sees or ()}
    for each in answer.sets:
        if is_own(each):
            yield each
        elif each.name in seen:
            yield structs.replace(each, roots=(), generated=each.roots + each.generated)


def _still_there(
    answer: Answer, sets: Sequence[SourceSet], warnings: list[str]
) -> Iterable[SourceSet]:
    again = f"run `ujlint sync {shown_path(answer.folder)}`".replace(" .`", "`")
    changed = [file for file, was in answer.build_files.items() if digest_of_file(file) != was]
    if changed:
        names = some_of(list(map(shown_path, changed)))
        warnings.append(f"the build has changed since the last sync ({names}); {again}")
    needed = {path for each in sets for path in (*each.classpath, *each.generated)}
    generated = {root for each in sets for root in each.generated}
    expected = needed - generated.difference(answer.generated)
    gone = {path for path in expected if not os.path.exists(path)}  # noqa: PTH110
    if not gone:
        return sets
    names = some_of(sorted(shown_path(p) if p in generated else Path(p).name for p in gone))
    warnings.append(f"gone since the last sync: {names}; their uses go unchecked until you {again}")
    return (
        structs.replace(each, classpath=tuple(jar for jar in each.classpath if jar not in gone))
        for each in sets
    )
