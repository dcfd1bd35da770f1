"""What every node has, and walks over any of them."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import astuple


class Node(
    Struct,
    frozen=True,
    eq=False,
    tag=True,
    tag_field="_",
    array_like=True,
    omit_defaults=True,
    gc=False,
):
    start: int
    end: int

    def holds_any(self, offsets: Sequence[int]) -> bool:
        """`offsets` are in order."""
        return bisect_left(offsets, self.start) < bisect_left(offsets, self.end)


def children(node: Node) -> Iterator[Node]:
    """The nodes directly inside `node`."""
    for value in astuple(node)[2:]:
        if isinstance(value, Node):
            yield value
        elif type(value) is tuple and value and isinstance(value[0], Node):
            yield from value


def walk(node: Node) -> Iterator[Node]:
    """`node` and everything inside it, parents first."""
    pending = [node]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(list(children(current))))
