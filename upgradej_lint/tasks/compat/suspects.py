"""Which top-level classes may differ between two sides, and which cannot be judged at all."""

from collections.abc import Iterable, Iterator
from pathlib import PurePath
from typing import Final

from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.checks.compat.api.surface import is_public
from upgradej_lint.scanning.outline import Outline
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.types import spell
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.compat.class_suspects import class_suspects
from upgradej_lint.tasks.compat.copies import redeclared
from upgradej_lint.tasks.compat.sides import Version

# Classes inherit from these without naming them.
_IMPLIED: Final = frozenset({"Object", "Enum", "Record", "Annotation"})
# Past this share of the files, working out what else is affected costs more than it saves.
_MOST: Final = 0.5


def suspects(old: Side, new: Side, *, shares_classpath: bool) -> set[str]:
    """The changed classes, their subclasses, and those that name a changed header or constant.

    A class that only mentions another is not affected by what happens to that one's methods.
    Any class may inherit from a dependency, so with another classpath every one is suspect.
    """
    sides = old, new
    if old.compiled and new.compiled and shares_classpath:
        return class_suspects(old, new)
    files = [file for side in sides for file in side.program.files.values()]
    changed = _changed(old, new)
    if old.compiled or new.compiled or len(changed) > _MOST * len(files) or not shares_classpath:
        return {*old.names(), *new.names()}
    if any(
        not each.classes or (each.package.startswith("java.lang") and _IMPLIED & {*each.classes})
        for each in (file.outline for file in changed)
    ):
        return {*old.names(), *new.names()}
    found = _classes(changed) | subclasses(sides, _simple_names(changed))
    found |= _classes(_following(sides, changed))
    pending, words = set(found), set[str]()
    while fresh := {word for name in pending for word in _altered_words(old, new, name)} - words:
        words |= fresh
        users = [file for side in sides for file in side.program.files_mentioning(fresh)]
        pending = (_classes(users) | subclasses(sides, _simple_names(users))) - found
        found |= pending
    # The member classes of a class that is not public are compared where they are inherited.
    tops = filter(None, map(old.find, found))
    hidden = {top.name for top in tops if top.classes and not is_public(top)}
    return found | subclasses(sides, hidden) | redeclared(sides)


def _following(sides: Iterable[Side], changed: list[JavaFile]) -> list[JavaFile]:
    """What `@Delegate` generates follows any class, and a sealed class those that it permits."""
    marks = ["Delegate", "permits"]
    files = [file for side in sides for file in side.program.files_mentioning(marks)]
    words = {file: set(file.outline.words.split()) for file in files}
    found = [file for file in files if b"Delegate" in words[file]]
    fresh = changed
    while names := {name.encode() for name in _simple_names(fresh)}:
        fresh = [file for file in files if file not in found and not names.isdisjoint(words[file])]
        found += fresh
    return found


def subclasses(sides: Iterable[Side], names: set[str]) -> set[str]:
    """The top-level classes of the files that declare one of these simple names, or a subtype."""
    found: set[str] = set()
    for program in (side.program for side in sides if names):
        below = program.with_subtype_names(names)
        found |= _classes(
            file
            for file in program.files.values()
            if any(parent in below for _, parent in file.outline.extends)
        )
    return found


def unjudged(versions: tuple[Version, Version], sides: tuple[Side, Side]) -> set[str]:
    """What a file that does not parse may declare, on either side, and the subclasses of that."""
    damaged = {
        (version.name_of(path), PurePath(path).stem)
        for version in versions
        for path, reading in version.sources.readings.items()
        if reading.outline.is_damaged
    }
    if not damaged:
        return set()
    every = {name for side in sides for name in side.names()}
    places, stems = {place for place, _ in damaged}, {stem for _, stem in damaged}
    if "module-info" in stems or any(not place.endswith(".java") for place in places if place):
        return every
    files = [
        file
        for version, side in zip(versions, sides, strict=True)
        for file in side.program.files.values()
        if version.name_of(file.path) in places
    ]
    named = {name for name in every if name.rpartition(".")[2] in stems}
    return named | _classes(files) | subclasses(sides, stems | _simple_names(files))


def _changed(old: Side, new: Side) -> list[JavaFile]:
    """A file that moves to another folder may move to another module, so its place counts."""
    before, after = (_by_shape(side) for side in (old, new))
    return [(before.get(key) or after[key]) for key in before.keys() ^ after.keys()]


def _by_shape(side: Side) -> dict[tuple[bytes, str | None, bool], JavaFile]:
    files = side.program.files.values()
    modules = {file.source_root: file.outline.module for file in files if file.outline.module}
    if len(modules) < 2:
        return {(file.outline.shape, None, file.path in side.context): file for file in files}
    return {
        (file.outline.shape, modules.get(file.source_root), file.path in side.context): file
        for file in files
    }


def _altered_words(old: Side, new: Side, name: str) -> set[str]:
    return {word for word, *_ in set(_visible(old, name)) ^ set(_visible(new, name))}


def _visible(side: Side, name: str) -> Iterator[tuple[str, str, object]]:
    """What the signatures and constants of other classes can depend on, each under its name."""
    top = side.find(name)
    for each in top.with_nested() if top else ():
        yield each.name, each.key, (each.modifiers, each.decl.kind, len(each.type_parameters))
        for ancestor in each.ancestors.values():
            yield each.name, each.key, spell(ancestor, qualified=True)
        for field in each.fields.values():
            is_constant = field.is_final and field.code
            if is_constant and (value := constant_of(field)) is not None:
                yield field.name, each.key, repr(value)


def _classes(files: Iterable[JavaFile]) -> set[str]:
    return {name for file in files for name in _qualified(file.outline)}


def _qualified(outline: Outline) -> list[str]:
    return [f"{outline.package}.{name}".lstrip(".") for name in outline.classes]


def _simple_names(files: Iterable[JavaFile]) -> set[str]:
    return {name for file in files for name in file.outline.classes + file.outline.member_classes}
