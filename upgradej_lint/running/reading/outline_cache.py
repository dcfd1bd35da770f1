"""Each file's `Outline`, by its content. Its declarations are kept apart, and fetched on demand."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from upgradej_lint.running.settings import Settings
from upgradej_lint.scanning.outline import Outline
from upgradej_lint.workspace.disk.store import FEW_ENTRIES, Store, key_of


class Outlines:
    def __init__(self, settings: Settings) -> None:
        self._store = Store(settings.cache)
        reading = settings.parser, settings.encoding
        self._light = key_of("outline", *reading) if self._store else b""
        self._heavy = key_of("declarations", *reading) if self._store else b""

    def get_all(self, digests: Iterable[bytes]) -> dict[bytes, Outline]:
        """It may give more than those asked for."""
        wanted = set(digests)
        bundle = (
            self._store.get(self._light, dict[bytes, Outline])
            if len(wanted) > FEW_ENTRIES
            else None
        )
        found = bundle or {}
        keys = (self._light + each for each in wanted.difference(found))
        single = self._store.get_all(keys, Outline)
        found.update((key[len(self._light) :], outline) for key, outline in single.items())
        if len(single) > FEW_ENTRIES:
            self._store.put_all({self._light: {k: found[k] for k in wanted.intersection(found)}})
        return found

    def declarations(self, digest: bytes) -> bytes | None:
        return self._store.get(self._heavy + digest, bytes)

    def put_all(self, outlines: Mapping[bytes, Outline]) -> None:
        # The small entries go first, so that they lie together in the file.
        light = {self._light + k: replace(each, declarations=b"") for k, each in outlines.items()}
        heavy = {self._heavy + key: each.declarations for key, each in outlines.items()}
        self._store.put_all({**light, **heavy})
