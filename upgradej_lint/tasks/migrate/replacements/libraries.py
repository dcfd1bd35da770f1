"""What a library tells of a member beyond its signature: its source, and its parameters' names."""

from pathlib import Path
from typing import Final

from upgradej_lint.readers.classfile.archives import Joined, open_archive
from upgradej_lint.readers.classfile.methods import erased_parameters, parameter_names
from upgradej_lint.readers.classfile.reader import blaming
from upgradej_lint.readers.classfile.stores import Jar
from upgradej_lint.readers.classfile.structure import parse
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.readers.front_end import DEFAULT_PARSER, JavaSyntaxError
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.running.reading.jar_cache import IndexedLibrary
from upgradej_lint.scanning.outline import Outline
from upgradej_lint.scanning.words import names_lombok
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source
from upgradej_lint.tasks.migrate.replacements.source_jars import source_jar

_MAX_SOURCE_BYTES: Final = 8 * 2**20


class _LibraryFile(JavaFile):
    """It sees the program, which does not see it: its classes are twins of the compiled ones."""

    def __init__(self, program: Program, path: str, source: Source) -> None:
        unit = front_end(DEFAULT_PARSER).declarations(source)
        super().__init__(program, path, Outline.of(unit, source.code))
        self._text, self.unit = source, unit

    @property
    def source(self) -> Source:
        return self._text

    def lower(self, code: tree.Code) -> tree.Block | tree.Expression:
        if code.node is None and code.start not in self._lowered:
            self._lowered[code.start] = front_end(DEFAULT_PARSER).lower(self._text, code)
        return code.node or self._lowered[code.start]

    def release(self) -> None:
        """There are few of these, and templates refer to their nodes."""


class Libraries:
    """Ask for it through `Program.derived`."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._jars: dict[Path, Jar | None] = {}
        self._files: dict[str, JavaFile | None] = {}

    def jar_of(self, member: MemberSymbol) -> Path | None:
        """None for the JDK's, and for one of the sources."""
        package, name = member.owner.package, member.outermost.name
        found = (each for each in self._program.libraries if each.find(package, name))
        library = None if member.file else next(found, None)
        return library.path if isinstance(library, IndexedLibrary) else None

    def written(self, member: FieldSymbol | MethodSymbol) -> FieldSymbol | MethodSymbol | None:
        """Itself if it is in the sources, or else its twin in the library's `-sources.jar`."""
        if member.file:
            return member
        key = f"{member.owner.package}.{member.outermost.name}".lstrip(".")
        if key not in self._files:
            self._files[key] = self._file(member, key.replace(".", "/") + ".java")
        file = self._files[key]
        owners = (c for c in (file.classes() if file else ()) if c.key == member.owner.key)
        members = (each for owner in owners for each in owner.members if each.name == member.name)
        twins = (each for each in members if isinstance(each, FieldSymbol | MethodSymbol))
        return next((each for each in twins if each.id == member.id), None)

    def _file(self, member: MemberSymbol, name: str) -> JavaFile | None:
        path = self.jar_of(member)
        if path and path not in self._jars:
            beside = source_jar(path)
            self._jars[path] = Jar(beside, None) if beside else None
        jar = self._jars[path] if path else None
        # A jar of several modules has a folder for each.
        wanted = (
            jar.files(lambda e: _MAX_SOURCE_BYTES * f"/{e}".endswith(f"/{name}")) if jar else ()
        )
        for _, data in wanted:
            try:
                source = decode(data)
                # Lombok's annotations change a body in ways that are modelled only for the project.
                if not names_lombok(source):
                    return _LibraryFile(self._program, f"{path}!/{name}", source)
            except (UnreadableFileError, JavaSyntaxError):
                continue
        return None

    def parameter_names(self, method: MethodSymbol) -> list[str] | None:
        if method.file or not method.arity:
            return [each.name for each in method.parameters]
        if path := self.jar_of(method):
            archive = open_archive(path, None)
            store, name = Joined([archive.own, *archive.bundled]), _binary_name(method.owner)
            with blaming(f"{path}!/{name}.class"):
                file = parse(store.read(name) or b"")
                for each in file.methods:
                    is_named = each.name == ("<init>" if method.is_constructor else method.name)
                    if is_named and erased_parameters(each) == method.erased_parameters:  # noqa: SIM102
                        if names := parameter_names(file, each):
                            return names
        twin = self.written(method)
        return [each.name for each in twin.parameters] if isinstance(twin, MethodSymbol) else None


def _binary_name(owner: ClassSymbol) -> str:
    if owner.outer:
        return f"{_binary_name(owner.outer)}${owner.name}"
    return owner.qualified_name.replace(".", "/")
