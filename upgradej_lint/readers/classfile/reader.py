"""Reads the class files of one library, and nests member classes in their top-level class."""

import dataclasses
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import lru_cache
from typing import Final, Protocol

from msgspec.structs import replace

from upgradej_lint.readers.classfile.declarations import DeclarationReader, is_synthetic
from upgradej_lint.readers.classfile.kotlin import KotlinClass
from upgradej_lint.readers.classfile.kotlin_metadata import metadata_of
from upgradej_lint.readers.classfile.modules import module_declaration
from upgradej_lint.readers.classfile.names import MAX_NESTING, ClassNames, check_nesting
from upgradej_lint.readers.classfile.structure import (
    ClassFile,
    MalformedClassError,
    MemberInfo,
    parse,
)
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.syntax import tree

FILES_KEPT: Final = 64


class ClassStore(Protocol):
    """Class files by binary name in internal form, such as `java/util/Map$Entry`."""

    def read(self, name: str) -> bytes | None:
        """None if there is no such class."""

    def describe(self, name: str) -> str:
        """Where the class is, for an error message."""


class ClassReader:
    def __init__(
        self, store: ClassStore, *, with_synthetic: bool = False, files_kept: int = FILES_KEPT
    ) -> None:
        self._with_synthetic = with_synthetic
        self._store = store
        self._load = lru_cache(files_kept)(self._parse)

    def top_level_class(self, name: str) -> tree.ClassDecl | None:
        """None unless `name` is a top-level class that source could have declared."""
        file = self._load(name)
        return self._declaration(file, 0) if file and not file.nesting else None

    def detached(self, file: ClassFile) -> tree.ClassDecl:
        """Any class, even an anonymous one, under its binary name as if it were top-level."""
        return replace(self._declaration(file, 0), name=file.name.rpartition("/")[2])

    def annotated_part(self, name: str, attributes: tuple[str, ...]) -> tree.ClassDecl | None:
        """A top-level or member class, with only the members that have one of these attributes."""
        file = self._load(name)
        if file is None or (file.nesting and not file.nesting.outer):
            return None
        if "Record" not in file.attributes:
            fields, methods = (
                [each for each in members if not each.attributes.keys().isdisjoint(attributes)]
                for members in (file.fields, file.methods)
            )
            file = dataclasses.replace(file, fields=fields, methods=methods)
        with self._blaming(name):
            return DeclarationReader(file, ClassNames(file, self._load)).declaration([])

    def outermost(self, name: str) -> str | None:
        """The top-level class that is `name` or has it as a member, at any depth."""
        for _ in range(MAX_NESTING):
            file = self._load(name)
            if not file or not file.nesting:
                return name if file else None
            if not file.nesting.outer:
                break
            name = file.nesting.outer
        return None

    def module(self) -> tree.ModuleDecl | None:
        file = self._load("module-info")
        if not file:
            return None
        with self._blaming(file.name):
            return module_declaration(file, ClassNames(file, self._load))

    def class_file(self, name: str) -> ClassFile | None:
        return self._load(name)

    def synthetic_methods(self, file: ClassFile) -> list[tuple[MemberInfo, tree.MethodDecl]]:
        with self._blaming(file.name):
            return DeclarationReader(file, ClassNames(file, self._load)).synthetic_methods()

    def kotlin(self, file: ClassFile) -> KotlinClass | None:
        """None for a class of another language."""

        def load(name: str) -> ClassFile | None:
            data = self._store.read(name)
            return parse(data) if data else None

        with self._blaming(file.name):
            metadata = metadata_of(file)
            return KotlinClass(file, metadata, load) if metadata else None

    def _parse(self, name: str) -> ClassFile | None:
        """Like javac, sees no class in a file that lies in another class's place."""
        data = self._store.read(name)
        if data is None:
            return None
        with self._blaming(name):
            file = parse(data)
        return (
            file if file.name == name and (self._with_synthetic or not is_synthetic(file)) else None
        )

    def _declaration(self, file: ClassFile, depth: int) -> tree.ClassDecl:
        with self._blaming(file.name):
            check_nesting(depth)
            members = [self._declaration(member, depth + 1) for member in self._members(file)]
            return DeclarationReader(file, ClassNames(file, self._load)).declaration(members)

    def _members(self, outer: ClassFile) -> Iterator[ClassFile]:
        """Both files must agree on the nesting, which rules out cycles."""
        for name, row in outer.inner_classes.items():
            member = self._load(name) if row.outer == outer.name else None
            if member and member.nesting and member.nesting.outer == outer.name:
                yield member

    def _blaming(self, name: str) -> AbstractContextManager[None]:
        return blaming(self._store.describe(name))


@contextmanager
def blaming(where: str) -> Iterator[None]:
    """Turns a fault in the class file at `where` into an error that names it."""
    try:
        yield
    except (MalformedClassError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        raise LibraryError(f"{where} is not a valid class file: {cause}") from None
