"""The answer of a survey, kept until any Java file, jar or setting changes."""

from collections.abc import Callable
from hashlib import sha1
from typing import Any, TypeVar, cast

from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.workspace.disk.store import Store, key_of

T = TypeVar("T")


def project_key(sources: Sources) -> bytes:
    files = (ascii(path).encode() + each.digest for path, each in sources.readings.items())
    return key_of(
        sources.settings.fingerprint(),
        sha1(b"".join(files)).digest(),
        sorted(sources.origin.blobs),
        [each.key for jar in sources.jars for each in (jar, *jar.linked.values())],
    )


def kept(
    sources: Sources,
    slot: object,
    question: object,
    shape: Any,
    work: Callable[[], T],
    is_sound: Callable[[T], bool] = lambda answer: True,
) -> T:
    """`work()`, which may depend on the `question` too. Both must have a `repr` that says all.

    A `slot` holds one answer, so the cache does not grow with each edit. One is kept only if it
    `is_sound`.
    """
    store = Store(sources.settings.cache)
    if not store:
        return work()
    key, asked = (
        key_of("kept", slot, bool(sources.origin.drafts)),
        key_of(project_key(sources), question),
    )
    if (row := store.get(key, tuple[bytes, shape])) and row[0] == asked:
        return cast(T, row[1])
    answer = work()
    if is_sound(answer):
        store.put_all({key: (asked, answer)})
    return answer
