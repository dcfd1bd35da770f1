"""Where several modules declare one class: which old copy is to be compared with which new one."""

from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.compat.sides import Version


def counterparts(
    name: str, versions: tuple[Version, Version], sides: tuple[Side, Side]
) -> list[tuple[Side, Side]]:
    """The two sides, as seen from each old copy of the class and from what has become of it.

    That is the copy in the same source root, else one that has just appeared, else any.
    """
    old, new = sides
    before, after = (
        {version.name_of(file.source_root): file for file in side.files_declaring(name)}
        for version, side in zip(versions, sides, strict=True)
    )
    if not before:
        return [sides]
    appeared = [file for root, file in after.items() if root not in before]
    candidates = appeared or list(after.values())
    return [
        (old.seen_from(file), new.seen_from(after.get(root) or _most_like(file, candidates)))
        for root, file in before.items()
    ]


def redeclared(sides: tuple[Side, Side]) -> set[str]:
    """Copies may trade their shapes, so these can differ though no shape came or went."""
    return {name for side in sides for name in side.names() if side.files_declaring(name)[1:]}


def _most_like(file: JavaFile, candidates: list[JavaFile]) -> JavaFile | None:
    return max(candidates, key=lambda each: each.outline.shape == file.outline.shape, default=None)
