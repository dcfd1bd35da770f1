"""Which files' findings can differ between two states of a project's declarations.

Java resolves by name. A file can depend on a class only if it spells that class's name, or the
name of a class whose declarations lead to it in the same way. It can depend on a field or a method
only if it spells that member's name, or inherits it.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Final

from upgradej_lint.running.checking.member_changes import Changed
from upgradej_lint.scanning.marks import Marked
from upgradej_lint.scanning.outline import Outline

# The language itself refers to classes of these packages, with no name spelled.
_IMPLIED_PACKAGES: Final = ("java.lang", "java.lang.annotation", "java.io")


def affected_words(
    old: Mapping[str, Outline],
    new: Mapping[str, Outline],
    shared: set[str],
    members_of: Callable[[str], list[Changed] | None],
    is_marked: Callable[[str], bool],
) -> set[bytes] | None:
    """A file that spells none of them has the findings it had. None if any file may be affected.

    A file with one of the `shared` annotations feeds a table that any other may draw on.
    `members_of(path)` gives its edit as a list of members, if it is no more than that. No rule
    follows a method into subclasses unless its name `is_marked` somewhere.
    """
    paths = [
        path
        for path in old.keys() | new.keys()
        if path not in old or path not in new or old[path].shape != new[path].shape
    ]
    if _packages(old) != _packages(new):
        return None
    edits = {path: members_of(path) if path in old and path in new else None for path in paths}
    members = [each for edit in edits.values() for each in edit or ()]
    whole = [path for path, edit in edits.items() if edit is None]
    # A field may be a constant that some header uses.
    if fields := {each.name.encode() for each in members if each.is_field}:
        others = (path for path in new if path not in edits or paths[1:])
        whole += (path for path in others if not fields.isdisjoint(new[path].words.split()))
    outlines = [each for path in whole for each in (old.get(path), new.get(path)) if each]
    if any(_is_global(each, shared) for each in outlines):
        return None
    classes = {name.encode() for each in outlines for name in each.classes}
    marked = {m.name for path in paths for _, m in _marks(old.get(path)) ^ _marks(new.get(path))}
    parents = {
        m.owner for m in members if m.is_inherited and (m.name in marked or is_marked(m.name))
    }
    if "Object" in parents:
        return None
    names = marked | {each.name for each in members} | _with_subclasses(parents, new.values())
    return {name.encode() for name in names} | (
        _leading_to(classes, new.values()) if classes else set()
    )


def _with_subclasses(classes: set[str], outlines: Iterable[Outline]) -> set[str]:
    pairs = [pair for each in outlines for pair in each.extends] if classes else []
    while more := {subclass for subclass, parent in pairs if parent in classes} - classes:
        classes = classes | more
    return classes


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
