"""The class table: every class that the checked code can name, wherever it comes from."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from typing import Any, Final, Protocol, TypeVar, cast

from upgradej_lint.lazy import lazy
from upgradej_lint.readers.front_end import FrontEnd
from upgradej_lint.readers.jdk_index import JdkIndex
from upgradej_lint.readers.library import Library
from upgradej_lint.scanning.marks import Reach
from upgradej_lint.scanning.outline import Outline
from upgradej_lint.scanning.sieve import Sieve
from upgradej_lint.semantics.lookup.imports import FileScope
from upgradej_lint.semantics.lookup.members import member_class
from upgradej_lint.semantics.model.annotations import BUILT_IN_ALIASES, spellings_of
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.context import SourceFile
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, Type, Unknown
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.subtyping import Subtyping
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import DeclaredName
from upgradej_lint.syntax.source import Source

T = TypeVar("T")


_MAX_FILES_LOADED: Final = 200


class Loader(Protocol):
    def source(self, path: str) -> Source: ...

    def declarations(self, path: str) -> bytes:
        """What `Outline.declarations` would hold, for an outline that came without them."""


class Program:
    """Sources shadow `libraries`, and an earlier library shadows a later one.

    `opened` are the files whose text or bodies were looked at since the last `release`. The cache
    ties findings to those, so what is kept for longer, in `derived` or a `memo`, may depend on
    declarations only. Classes with a `@version` are the exception: the cache knows of their table.
    """

    def __init__(
        self,
        outlines: Mapping[str, Outline],
        libraries: Sequence[Library],
        front_end: FrontEnd,
        loader: Loader,
        aliases: Mapping[str, str],
        options: Iterable[object] = (),
        whole: Callable[[], Program] | None = None,
    ) -> None:
        """`whole` is given where this is one source set's view of a larger project."""
        self._whole = whole
        self._options = {type(each): each for each in options}
        self.files = {path: JavaFile(self, path, outline) for path, outline in outlines.items()}
        self.libraries = libraries
        self.front_end = front_end
        self.loader = loader
        self.opened: set[JavaFile] = set()
        self.is_surveyed = False
        self._loaded: set[JavaFile] = set()
        self.aliases = {**BUILT_IN_ALIASES, **aliases}
        self.mark_spellings = {name.rpartition(".")[2] for name in self.aliases}
        self.types = Subtyping(self)
        self.constant_values: dict[Symbol, Any] = {}
        self._declaring: dict[tuple[str, str], list[JavaFile]] = {}
        self._library_classes: dict[tuple[str, str], ClassSymbol | None] = {}
        self._derived: dict[Any, Any] = {}
        self._sieves: dict[str, Sieve] = {}
        self._well_known: dict[str, Type] = {}
        for file in self.files.values():
            for name in file.outline.classes:
                self._declaring.setdefault((file.outline.package, name), []).append(file)

    @property
    def whole(self) -> Program:
        """The whole project. Its symbols are not this program's, so only plain data may cross."""
        return self._whole() if self._whole else self

    def derived(self, build: Callable[[Program], T]) -> T:
        """`build(self)`, worked out once: for a table that a family of checks keeps."""
        if build not in self._derived:
            self._derived[build] = build(self)
        return cast(T, self._derived[build])

    def surveyed(self, build: Callable[[Program], T]) -> T:
        """Like `derived`, for a table that draws on bodies anywhere in the project.

        The findings of a file whose check asks for one are kept only until any file changes.
        """
        self.is_surveyed = True
        return self.whole.derived(build)

    def release(self, file: JavaFile) -> None:
        """Ends the work on one file."""
        self._loaded |= self.opened
        self.opened.clear()
        self.is_surveyed = False
        for each in list(self._loaded) if len(self._loaded) > _MAX_FILES_LOADED else [file]:
            each.release()
            self._loaded.discard(each)

    def options(self, shape: type[T]) -> T:
        """A family's table of the config, or its defaults."""
        return cast(T, self._options.get(shape) or shape())

    def top_level(
        self, package: str, name: str, user: SourceFile | None = None
    ) -> ClassSymbol | None:
        """Of several with this name, the one in `user`'s source root wins, and then the nearest."""
        files = self._declaring.get((package, name))
        if files is None:
            return self._library_class(package, name)
        file = max(files, key=lambda each: self._rank(each, user)) if files[1:] else files[0]
        return next(symbol for symbol in file.scope.classes if symbol.name == name)

    def _rank(self, file: JavaFile, user: SourceFile | None) -> tuple[bool, int]:
        """A source set's view has its files in the order of the classpath, so the first wins."""
        if user is None:
            return False, 0
        shared = "" if self._whole else os.path.commonprefix([file.path, user.path])  # noqa: RUF071
        return file.source_root == user.source_root, shared.count(os.sep)

    def declarations_of(self, package: str, name: str) -> list[ClassSymbol]:
        """Every top-level class of this name: those in the sources, then the libraries' first."""
        files = dict.fromkeys(self._declaring.get((package, name), []))
        found = [symbol for file in files for symbol in file.scope.classes if symbol.name == name]
        from_library = self._library_class(package, name)
        return [*found, from_library] if from_library else found

    def _library_class(self, package: str, name: str) -> ClassSymbol | None:
        key = package, name
        if key not in self._library_classes:
            decl = next(filter(None, (each.find(*key) for each in self.libraries)), None)
            unit = tree.CompilationUnit(0, 0, package, classes=(decl,) if decl else ())
            self._library_classes[key] = FileScope(self, unit, None).classes[0] if decl else None
        return self._library_classes[key]

    def class_named(
        self, qualified_name: str, user: SourceFile | None = None
    ) -> ClassSymbol | None:
        """By a dotted name, such as `java.util.Map.Entry`."""
        container, _, name = qualified_name.rpartition(".")
        found = self.top_level(container, name, user)
        if found or "." not in container:
            return found
        outer = self.class_named(container, user)
        return outer and member_class(outer, name)

    def type_named(self, qualified_name: str) -> Type:
        """The raw type of a class that the language itself refers to."""
        if qualified_name not in self._well_known:
            symbol = self.class_named(qualified_name)
            self._well_known[qualified_name] = (
                symbol.raw_type if symbol else Unknown(qualified_name)
            )
        return self._well_known[qualified_name]

    @lazy
    def object(self) -> ClassType:
        found = self.type_named(OBJECT)
        assert isinstance(found, ClassType), "the JDK index is always among the libraries"
        return found

    @lazy
    def _packages(self) -> set[str]:
        return set(self._source_classes).union(*(library.packages() for library in self.libraries))

    def has_package(self, name: str) -> bool:
        return name in self._packages

    def class_names(self, package: str) -> set[str]:
        """The top-level classes of a package, in the sources and the libraries."""
        return self._source_classes.get(package, set()).union(
            *(library.class_names(package) for library in self.libraries)
        )

    @lazy
    def _source_classes(self) -> dict[str, set[str]]:
        by_package: dict[str, set[str]] = {}
        for package, name in self._declaring:
            by_package.setdefault(package, set()).add(name)
        return by_package

    def is_package_prefix(self, name: str) -> bool:
        return name in self._package_prefixes

    @lazy
    def _package_prefixes(self) -> set[str]:
        return {
            ".".join(parts[:n])
            for name in self._packages
            for parts in [name.split(".")]
            for n in range(1, len(parts) + 1)
        }

    @lazy
    def _modules(self) -> dict[str | None, JavaFile]:
        return {file.outline.module: file for file in self.files.values() if file.outline.module}

    def module_named(self, name: str) -> tree.ModuleDecl | None:
        if file := self._modules.get(name):
            return file.unit.module
        return next(filter(None, (library.module(name) for library in self.libraries)), None)

    def packages_of_module(self, name: str) -> list[str]:
        """What `import module` brings in (JLS 7.5.5)."""
        names = [name]
        packages: list[str] = []
        for each in names:
            if module := self.module_named(each):
                packages += module.exports
                names += [other for other in module.requires_transitive if other not in names]
        return packages

    def spellings(self, annotations: Iterable[str]) -> set[str]:
        """The simple names that these annotations may be written with, aliases included."""
        return spellings_of(annotations, self.aliases)

    def marked(self, annotations: Iterable[str], *, in_libraries: bool = True) -> set[DeclaredName]:
        """The names of the declarations that may have one of these annotations in their header."""
        spellings = self.spellings(annotations)
        found = {
            each.declared_name
            for spelling in spellings
            for file in self._by_mark.get(spelling, ())
            for each in file.outline.marked[spelling]
        }
        for library in self.libraries if in_libraries else ():
            for spelling in spellings:
                found.update(each.declared_name for each in library.marked(spelling))
        return found

    def sieve(self, annotation: str) -> Sieve:
        if annotation not in self._sieves:
            self._sieves[annotation] = self._sieve(annotation)
        return self._sieves[annotation]

    def _sieve(self, annotation: str) -> Sieve:
        spellings = self.spellings([annotation])
        sieve = Sieve(spellings, self._jdk_modules)
        for file in self.files_marked([annotation]):
            sieve.add_file(file.path, file.outline.package, file.outline.marked)
        # A jar's signatures may lead anywhere.
        reached = None if self.libraries[1:] else self._jdk_modules(self.named_packages)
        for library, name in product(self.libraries, spellings):
            if not isinstance(library, JdkIndex):
                sieve.add_everywhere(m for m in library.marked(name) if m.reach is not Reach.FILE)
                continue
            for module, declarations in library.marked_by_module(name).items():
                if reached is None or module in reached:
                    sieve.add_everywhere(declarations)
                else:
                    sieve.add_distant(module, declarations)
        return sieve

    def _jdk_modules(self, names: Iterable[str]) -> set[str]:
        """Those that code reaches by naming these packages or modules."""
        return self._jdk.reachable_modules({self._jdk.module_of(name) or name for name in names})

    @lazy
    def _jdk(self) -> JdkIndex:
        return next(each for each in self.libraries if isinstance(each, JdkIndex))

    @property
    def java_release(self) -> int:
        return self._jdk.release

    @lazy
    def named_packages(self) -> set[str]:
        """What the sources' imports and headers may name of the JDK: packages and modules."""
        return {name for file in self.files.values() for name in file.outline.named_packages}

    def files_mentioning(self, names: Iterable[str]) -> list[JavaFile]:
        """Those whose declarations, apart from bodies, spell one of these names."""
        words = {name.encode() for name in names}
        return [f for f in self.files.values() if not words.isdisjoint(f.outline.words.split())]

    def files_marked(self, annotations: Iterable[str]) -> list[JavaFile]:
        """The files where the header of a top-level or member declaration may have one of these."""
        marked = [
            self._by_mark[each] for each in self.spellings(annotations) & self._by_mark.keys()
        ]
        if not marked[1:]:
            return [file for each in marked for file in each]
        files = set().union(*marked)
        return [each for each in self.files.values() if each in files]

    @lazy
    def _by_mark(self) -> dict[str, list[JavaFile]]:
        files: dict[str, list[JavaFile]] = {}
        for file in self.files.values():
            for name in file.outline.marked:
                files.setdefault(name, []).append(file)
        return files

    def with_subtype_names(self, names: Iterable[str]) -> set[str]:
        """These simple names, and those of the sources' classes that may inherit from one."""
        found = list(dict.fromkeys(names))
        seen = set(found)
        for name in found:
            subclasses = self._subclasses.get(name, set()) - seen
            found += subclasses
            seen |= subclasses
        return seen

    @lazy
    def _subclasses(self) -> dict[str, set[str]]:
        subclasses: dict[str, set[str]] = {}
        for file in self.files.values():
            for subclass, parent in file.outline.extends:
                subclasses.setdefault(parent, set()).add(subclass)
        return subclasses
