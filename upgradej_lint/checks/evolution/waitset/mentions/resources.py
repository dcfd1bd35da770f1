"""What a resource may name: a class by its qualified name, and then that class's members."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Final, cast

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.mentions.texts import NameIndex, Text
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State, Visibility
from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model.annotations import element_constants
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import Type, classes_in
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.names import NameKind

_QUALIFIED: Final = re.compile(r"\w++(?:[./$]\w++)++")
_JNI_FUNCTION: Final = re.compile(r"\bJava_(\w+)")
_COMMENT: Final = re.compile(r"<!--.*?-->", re.DOTALL)
_LINE_COMMENT: Final = re.compile(r"^[ \t]*#(?!\{).*", re.MULTILINE)
_HAS_LINE_COMMENTS: Final = re.compile(
    r"\.(?:ya?ml|properties|toml|pro|conf|ini|sh|factories|imports|handlers)$|META-INF.services."
)
# These make a bean from one that another file may describe.
_INDIRECT: Final = re.compile(r"\b(?:parent|factory-bean|default-\w+-method)\s*=|\"targetMethod\"")
_TEMPLATE: Final = re.compile(
    r"\.(?:ftl[hx]?|vm|vtl|mustache|hbs|peb|pebble|j2|jinja2?|twig|stg?|[xs]?html?|jrxml|zul|jelly"
    r"|fxml|bpmn|dmn|tml)$|/res/layout"
)
# Where a file evaluates members of an object whose class it does not name.
EXPRESSION: Final = re.compile(
    r"[$#*@]\{[^}]*\}|\{\{.*?\}\}|\{%.*?%\}|<%.*?%>|</?[#@][^>]*>|\$!?\w+(?:\.\w+(?:\([^)]*\))?)+"
    r"|\b(?:th:\w+|onClick)\s*=\s*\"[^\"]*\"|=\"#\w+\"",
    re.DOTALL,
)
_IN_XML: Final = re.compile(
    r"#\{[^}]*\}|\b(?:execution|call|within|get|set)\s*\([^\"]*|\b(?:test|on[A-Z]\w*)=\"[^\"]*\""
    r"|\b(?:android|app):\w+(?==)"
)
_JNI_LOOKUP: Final = re.compile(
    r"(?:Get(?:Static)?(?:Method|Field)ID|\b(?:call|get|set)_(?:static_)?(?:method|field)\w*)\b"
)
_KEEP_RULE: Final = re.compile(r"^\s*-(?:keep|assume|if)\w*[^{\n]*\*[^{\n]*\{[^}]*\}", re.MULTILINE)
# The annotations by which frameworks give a class the name that it has in their files.
_BINDING: Final = re.compile(
    "Config|Properties|Plugin|Component|Service|Named|Bean|Root|Alias|Entity|Mojo"
)


class Resource(Text):
    def __init__(self, path: str, text: str) -> None:
        for comment in _COMMENT, *[_LINE_COMMENT] * bool(_HAS_LINE_COMMENTS.search(path)):
            text = comment.sub(lambda match: "\n" * match[0].count("\n"), text)
        # A manifest folds its lines at 72 bytes, even within a name.
        is_manifest = path.upper().endswith(".MF")
        super().__init__(path, re.sub(r"\r?\n ", "", text) if is_manifest else text)

    @lazy
    def evaluated(self) -> Text:
        """The parts in which any member of any class may be named."""
        if _JNI_LOOKUP.search(self.text):
            parts = re.findall(r'"\w+"', self.text)
        else:
            is_template = _TEMPLATE.search(self.path.replace("\\", "/"))
            parts = (EXPRESSION if is_template else _KEEP_RULE).findall(self.text)
            parts += _IN_XML.findall(self.text) if self.path.endswith("xml") else []
        return Text(self.path, " ".join(parts))


class ResourceHolds:
    def __init__(self, files: Sequence[Resource], subjects: Subjects, program: Program) -> None:
        self._files, self._program = files, program
        self._entries = [e for e in subjects.entries.values() if e.state is State.DEPRECATED]
        self._by_holder: dict[str, list[Entry]] = {}
        for entry in self._entries:
            self._by_holder.setdefault(entry.holder, []).append(entry)

    def holds(self) -> Iterator[Hold]:
        named = {file: dict(self._named_in(file)) for file in self._files}
        anywhere = {each for found in named.values() for each in found}
        index = NameIndex((each.name, each) for each in self._entries)
        for file, classes in named.items():
            for symbol, word in classes.items():
                yield from self._class_holds(file, symbol, word)
            beans = anywhere if _INDIRECT.search(file.text) else set(classes)
            found = dict(self._members(file, {*beans, *self._bound_by_name(file)}))
            for entry in file.evaluated.among(index) if file.evaluated.text else ():
                if spelled := spelling_of(file.evaluated, entry):
                    found.setdefault(entry, spelled)
            for entry, word in found.items():
                reason = f"this file may name it, as `{word}`"
                yield file.site(word).doubt(Cause.REFLECTION, reason, entry.key)

    def _class_holds(self, file: Resource, symbol: ClassSymbol, word: str) -> Iterator[Hold]:
        """Whatever loads a class by its name may also construct it."""
        for each in (outer for outer in symbol.enclosing() if isinstance(outer, ClassSymbol)):
            kinds = (NameKind.TYPE, NameKind.CONSTRUCTOR)[: 1 + (each is symbol)]
            for entry in self._by_holder.get(each.key, ()):
                if entry.kind in kinds:
                    reason = f"this file names `{symbol.qualified_name}`"
                    yield file.site(word).doubt(Cause.REFLECTION, reason, entry.key)

    def _members(self, file: Resource, beans: set[ClassSymbol]) -> Iterator[tuple[Entry, str]]:
        """Any member of the classes, and the properties of the objects that those hold."""
        own = {key for each in beans for key in each.ancestors}
        for key in own | _held_by(beans, file):
            for entry in self._by_holder.get(key, ()):
                if word := spelling_of(file, entry, with_private=key in own):
                    yield entry, word

    def _named_in(self, file: Resource) -> Iterator[tuple[ClassSymbol, str]]:
        names = set(_QUALIFIED.findall(file.text))
        for function in _JNI_FUNCTION.findall(file.text):
            names.add(re.sub(r"_(?!1)", ".", function.replace("_00024", "$")).replace("_1", "_"))
        for name in sorted(names):
            # `p/Cart.xml` is a resource that lies beside the class, and `p/Cart.java` its source.
            if not re.search(r"/\w+\.(?!class$)[a-z]+$", name):
                yield from self._classes_in(re.split(r"[./$]", name))
        # FXML imports `p.*`, and a mapping or a manifest may set a package for the names in it.
        for name in file.words & self._packages.keys():
            for package in self._packages[name]:
                is_set = not package or re.search(
                    rf"{re.escape(package)}(?:\.\*|(?![\w.]))", file.text
                )
                if is_set and (found := self._program.top_level(package, name)):
                    yield found, name

    def _classes_in(self, parts: list[str]) -> Iterator[tuple[ClassSymbol, str]]:
        for index, name in enumerate(parts):
            before = ".".join(parts[:index])
            for package in self._packages.get(name, ()):
                # A descriptor has an `L` before the package, and a path has its folders.
                is_meant = f".{before}".endswith((f".{package}", f".L{package}"))
                found = self._program.top_level(package, name) if package and is_meant else None
                for part in parts[index + 1 :] if found else ():
                    found = found and found.classes.get(part, found)
                if found:
                    yield found, found.name

    @lazy
    def _packages(self) -> dict[str, set[str]]:
        """Of the top-level classes of the sources, and of those that have an entry."""
        packages: dict[str, set[str]] = {}
        for outline in (file.outline for file in self._program.files.values()):
            for name in outline.classes:
                packages.setdefault(name, set()).add(outline.package)
        for entry in self._entries:
            name = entry.holder.removeprefix(entry.package).lstrip(".").partition(".")[0]
            packages.setdefault(name, set()).add(entry.package)
        return packages

    def _bound_by_name(self, file: Resource) -> Iterator[ClassSymbol]:
        return (each for words, each in self._aliases if words <= file.folded_words)

    @lazy
    def _aliases(self) -> list[tuple[set[str], ClassSymbol]]:
        """A class goes by the strings in its annotations too, such as a prefix for its settings."""
        found = []
        for file in self._program.files.values() if self._files else ():
            marked = (
                each
                for name, all_ in file.outline.marked.items()
                for each in all_
                if _BINDING.search(name)
            )
            if any(each.kind is NameKind.TYPE for each in marked):
                found += [(words, c) for c in file.classes() for words in _names_given_to(c)]
        return found


def _names_given_to(symbol: ClassSymbol) -> Iterator[set[str]]:
    for annotation in (each for each in symbol.decl.annotations if _BINDING.search(each.type.name)):
        for element in {"value", "name", "prefix"} & {pair.name for pair in annotation.values}:
            for text in element_constants(annotation, element, symbol.outside):
                if isinstance(text, str) and re.fullmatch(r"[\w.-]+", text):
                    yield Text("", text).folded_words


def spelling_of(text: Text, entry: Entry, *, with_private: bool = False) -> str | None:
    if entry.kind not in (NameKind.METHOD, NameKind.FIELD):
        return None
    if entry.visibility is Visibility.FILE and not with_private:
        return None
    return entry.name if text.spells(entry.name) else text.as_property(entry)


def _held_by(beans: Iterable[ClassSymbol], file: Text) -> set[str]:
    """The classes that a path of properties leads to, where the file spells each step."""
    seen, pending, read = set(beans), list(beans), set[ClassSymbol]()
    while pending:
        holders = [each.symbol for each in pending.pop().ancestors.values()]
        for member in (m for each in holders if each not in read for m in file.among(_index(each))):
            if file.has_name(member.name):
                for each in classes_in(_value_types(member)):
                    if each not in seen and not each.package.startswith("java."):
                        seen.add(each)
                        pending.append(each)
        read.update(holders)
    return {key for each in seen for key in each.ancestors}


def _index(holder: ClassSymbol) -> NameIndex[FieldSymbol | MethodSymbol]:
    if _index not in holder.memo:
        members = (each for each in holder.members if isinstance(each, FieldSymbol | MethodSymbol))
        holder.memo[_index] = NameIndex((each.name, each) for each in members)
    return cast(NameIndex[FieldSymbol | MethodSymbol], holder.memo[_index])


def _value_types(member: FieldSymbol | MethodSymbol) -> Sequence[Type | None]:
    if isinstance(member, FieldSymbol):
        return [member.type]
    return [member.result, *member.parameter_types]
