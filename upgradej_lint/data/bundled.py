"""The folders at the top of the repository that ship in the wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def bundled(name: str) -> Path:
    """The wheel's copy of a folder or, in an editable install, the folder itself."""
    copy = _PACKAGE / "bundled" / name
    return copy if copy.is_dir() else _PACKAGE.parent / name


def annotation_sources() -> dict[Path, Path]:
    """Each Java source of `upgradej.annotations`, by its path below a source root."""
    root = bundled("annotations")
    return {path.relative_to(root): path for path in sorted(root.rglob("*.java"))}


def annotation_names() -> list[str]:
    return [path.stem for path in annotation_sources() if path.stem.isidentifier()]
