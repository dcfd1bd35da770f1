"""A multi-release jar is another library on each Java release that it has classes for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from msgspec import structs

from upgradej_lint.readers.classfile.inventory import BASE_LAYER, Inventory, with_subclasses
from upgradej_lint.tasks.compat.comparison import Compared, Comparer
from upgradej_lint.tasks.compat.sides import Version


def other_layers(
    old: Version,
    new: Version,
    archives: Sequence[Inventory],
    known: list[Compared],
    skipped: set[str],
) -> Iterator[Compared]:
    """What the releases see that `known` was not compared under, from the configured one up."""
    layers = sorted({BASE_LAYER, *(layer for each in archives for layer in each.layers)})
    versioned = {n for each in archives for names in each.layers.values() for n in names}
    versioned -= {name for name in versioned if name.endswith("-info")}
    if not versioned:
        return
    # Only these can look different in another layer. A `$` may be part of a top-level name.
    affected = with_subclasses(versioned, [each.at(BASE_LAYER) for each in archives])
    tops = {top.replace("/", ".") for name in affected for top in (name, name.partition("$")[0])}
    release = new.sources.settings.release
    seen = {each.finding.sort_key for result in known for each in result.changes}
    others = [each for each in layers if each > release] if release else layers[:-1]
    for layer in others:
        comparer = Comparer(replace(old, layer=layer), replace(new, layer=layer))
        names = {name for name in tops if any(side.declares(name) for side in comparer.sides)}
        where = f" on Java {layer}" if layer > BASE_LAYER else f" before Java {layers[1]}"
        for result in comparer.over(sorted(names - skipped)):
            fresh = [each for each in result.changes if each.finding.sort_key not in seen]
            seen.update(each.finding.sort_key for each in fresh)
            changes = (
                structs.replace(each, finding=structs.replace(f, message=f"{f.message},{where}"))
                for each in fresh
                for f in [each.finding]
            )
            yield structs.replace(result, changes=tuple(changes))
