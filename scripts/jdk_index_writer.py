"""Merges the APIs of all releases into the file that `readers.jdk_index` reads."""

import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias, TypeVar

import msgspec
from jdk_api import Api, ApiClass, ClassPath
from msgspec.msgpack import encode
from msgspec.structs import replace

from upgradej_lint.readers.jdk_index import (
    FORMAT,
    HEADER,
    MAGIC,
    Block,
    Catalog,
    ClassGroup,
    ClassHistory,
    Dated,
    Directory,
    Marks,
    PackageEntry,
    Releases,
    release_bit,
)
from upgradej_lint.scanning.marks import marked_names
from upgradej_lint.syntax import tree

# Larger groups compress better, but reading one class unpacks its whole group.
_GROUP_BYTES = 48 * 1024

T = TypeVar("T")
Versions: TypeAlias = dict[ApiClass, Releases]


class _Blocks:
    def __init__(self) -> None:
        self.data = bytearray()

    def add(self, value: object) -> Block:
        offset = len(self.data)
        self.data += _packed(value)
        return offset, len(self.data) - offset


def encode_index(apis: dict[int, Api]) -> bytes:
    """Members keep the order of the first release in `apis` that has them."""
    versions: Versions = defaultdict(int)
    by_package: dict[str, Versions] = defaultdict(dict)
    for release, api in apis.items():
        for each in api.classes:
            versions[each] |= release_bit(release)
            by_package[each.path[0]][each] = versions[each]
    modules = _merged((release_bit(r), module) for r in apis for module in apis[r].modules)
    blocks = _Blocks()
    catalog = Catalog(
        layout=_layout([*(each.declaration for each in versions), *(m for _, m in modules)]),
        packages={
            name: _add_package(name, by_package[name], blocks) for name in sorted(by_package)
        },
        modules=blocks.add(modules),
        marks={annotation: blocks.add(marks) for annotation, marks in _marks(versions)},
    )
    packed = _packed(catalog)
    return HEADER.pack(MAGIC, FORMAT, len(packed)) + packed + blocks.data


def _add_package(package: str, versions: Versions, blocks: _Blocks) -> PackageEntry:
    by_path: dict[ClassPath, Versions] = defaultdict(dict)
    for each, releases in versions.items():
        by_path[each.path][each] = releases
    histories = _histories_inside((package,), by_path)
    directory: Directory = {}
    for group in _groups(histories):
        block = blocks.add(group)
        for name in group:
            directory[name] = sum(releases for releases, _ in histories[name].headers), block
    module = _merged((releases, each.module) for each, releases in versions.items())
    return PackageEntry(module, blocks.add(directory))


def _histories_inside(
    outer: ClassPath, by_path: dict[ClassPath, Versions]
) -> dict[str, ClassHistory]:
    histories = {}
    for path in sorted(path for path in by_path if path[:-1] == outer):
        dated = [(releases, each.declaration) for each, releases in by_path[path].items()]
        histories[path[-1]] = ClassHistory(
            headers=_merged((releases, replace(each, members=())) for releases, each in dated),
            members=_merged(
                (releases, member)
                for releases, each in dated
                for member in each.members
                if isinstance(member, tree.FieldDecl | tree.MethodDecl)
            ),
            member_classes=list(_histories_inside(path, by_path).values()),
        )
    return histories


def _groups(histories: dict[str, ClassHistory]) -> Iterator[ClassGroup]:
    group: ClassGroup = {}
    for name, history in histories.items():
        encoded = msgspec.Raw(encode(history))
        if group and sum(map(len, group.values())) + len(encoded) > _GROUP_BYTES:
            yield group
            group = {}
        group[name] = encoded
    yield group


def _marks(versions: Versions) -> Iterator[tuple[str, Marks]]:
    found: dict[str, Marks] = defaultdict(lambda: defaultdict(list))
    for each, releases in versions.items():
        for annotation, names in marked_names([each.declaration]).items():
            found[annotation][each.module] += [(releases, name) for name in sorted(names)]
    for annotation, marks in sorted(found.items()):
        yield annotation, {module: _merged(marks[module]) for module in sorted(marks)}


def _merged(dated: Iterable[tuple[Releases, T]]) -> Dated[T]:
    """Values that encode alike become one, with the releases of them all."""
    merged: dict[bytes, tuple[Releases, T]] = {}
    for releases, value in dated:
        key = encode(value)
        merged[key] = (releases | merged[key][0] if key in merged else releases), value
    return list(merged.values())


def _layout(roots: list[tree.Node]) -> dict[str, tuple[str, ...]]:
    kinds = {type(node) for root in roots for node in tree.walk(root)}
    return dict(sorted((kind.__name__, kind.__struct_fields__) for kind in kinds))


def _packed(value: object) -> bytes:
    return zlib.compress(encode(value), 9)
