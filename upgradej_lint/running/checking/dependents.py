"""Which files' findings can differ between two states of a project's declarations.

Java resolves by name. A file can depend on a class only if it spells that class's name, or the
name of a class whose declarations lead to it in the same way.
"""

from collections.abc import Iterable, Mapping
from typing import Final

from upgradej_lint.scanning.marks import Marked
from upgradej_lint.scanning.outline import Outline

# The language itself refers to classes of these packages, with no name spelled.
_IMPLIED_PACKAGES: Final = ("java.lang", "java.lang.annotation", "java.io")


def affected_words(
    old: Mapping[str, Outline], new: Mapping[str, Outline], shared: set[str]
) -> set[bytes] | None:
    """A file that spells none of them has the findings it had. None if any file may be affected.

    A file with one of the `shared` annotations feeds a table that any other may draw on.
    """
    changed = [
        (old.get(path), new.get(path))
        for path in old.keys() | new.keys()
        if path not in old or path not in new or old[path].shape != new[path].shape
    ]
    outlines = [each for pair in changed for each in pair if each]
    if any(_is_global(each, shared) for each in outlines) or _packages(old) != _packages(new):
        return None
    classes = {name.encode() for each in outlines for name in each.classes}
    marked = {m.name.encode() for one, other in changed for _, m in _marks(one) ^ _marks(other)}
    return _leading_to(classes, new.values()) | marked


def _is_global(outline: Outline, shared: set[str]) -> bool:
    is_plain = outline.classes and outline.package not in _IMPLIED_PACKAGES
    return not is_plain or not shared.isdisjoint(outline.marked)


def _packages(outlines: Mapping[str, Outline]) -> tuple[set[str], set[str]]:
    """Those that the sources declare, and those of the JDK that they name."""
    declared = {each.package for each in outlines.values()}
    named = {name for each in outlines.values() for name in each.named_packages}
    return declared, named - declared


def _marks(outline: Outline | None) -> set[tuple[str, Marked]]:
    marked = outline.marked if outline else {}
    return {(annotation, each) for annotation, found in marked.items() for each in found}


def _leading_to(classes: set[bytes], outlines: Iterable[Outline]) -> set[bytes]:
    """These classes, and those whose declarations name one, however indirectly."""
    declared = [(each, {name.encode() for name in each.classes}) for each in outlines]
    names = classes.union(*(own for _, own in declared))
    users: dict[bytes, list[set[bytes]]] = {}
    for outline, own in declared:
        for word in names.intersection(outline.words.split()):
            users.setdefault(word, []).append(own)
    reached, pending = set(classes), list(classes)
    while pending:
        for own in users.pop(pending.pop(), ()):
            pending += own - reached
            reached |= own
    return reached
