"""What overrides a deprecated method, so that a call of it may not run the body that was inlined.

It looks in the project's Java, in its other JVM languages and in the jars of the classpath.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from pathlib import Path

from msgspec import Struct

from upgradej_lint.readers.classfile.archives import Joined, open_archive
from upgradej_lint.readers.classfile.methods import erased_parameters
from upgradej_lint.readers.classfile.reader import blaming
from upgradej_lint.readers.classfile.structure import parse
from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import run_all, with_deep_stack, worker_count
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.migrate.doubles import doubled_classes, stubbed_methods
from upgradej_lint.tasks.migrate.model import Dispatch
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.store import Store, key_of
from upgradej_lint.workspace.files.others import OtherFiles
from upgradej_lint.workspace.files.source_kinds import OTHER_LANGUAGES


class _Overrider(Struct, frozen=True):
    """`ancestors` are those of the class that has another body. None if that class is not known.

    One that `answers_alike` gives every method with one result type the same answer.
    """

    owner: str
    name: str
    parameters: tuple[str, ...]
    reason: str
    ancestors: frozenset[str] | None = None
    is_final: bool = False
    answers_alike: bool = False

    def may_answer(self, call: Dispatch) -> bool:
        if (self.owner, self.name, self.parameters) != (call.owner, call.name, call.parameters):
            return False
        if self.answers_alike and call.is_forwarded:
            return False
        return (
            self.ancestors is None
            or call.receiver in self.ancestors
            or (call.is_interface and not self.is_final)
        )


class _Compiled(Struct, frozen=True, array_like=True):
    """A method of a class in a jar."""

    holder: str
    supertypes: tuple[str, ...]
    parameters: tuple[str, ...]


def overridden(
    calls: Collection[Dispatch], sources: Sources, others: OtherFiles
) -> dict[Dispatch, str]:
    """For each of the calls that something in sight overrides, a clause that says what."""
    if not calls:
        return {}
    words = {name for each in calls for name in _words(each)}
    pattern = re.compile(b"|".join(re.escape(each.encode()) for each in words))
    paths = [path for path in sources.readings if pattern.search(_bytes_of(sources, path))]
    found = [each for in_file in _InSources(sources, calls).over(paths) for each in in_file]
    found += _in_other_languages(calls, others)
    found += _in_jars([each for each in calls if each.is_compiled], sources)
    reasons = {call: [each.reason for each in found if each.may_answer(call)] for call in calls}
    return {call: each[0] for call, each in reasons.items() if each}


def _words(call: Dispatch) -> list[str]:
    """A class may implement an interface's method with one that it only inherits."""
    words = [call.name, *[call.owner.rpartition(".")[2], "newProxyInstance"] * call.is_interface]
    return words if call.is_forwarded else [*words, "mock", "Mock"]


def _bytes_of(sources: Sources, path: str) -> bytes:
    try:
        return sources.origin.read(path).replace(b"\0", b"")
    except UnreadableFileError:
        return b""


class _InSources(FileJob[list[_Overrider]]):
    def __init__(self, sources: Sources, calls: Collection[Dispatch]) -> None:
        super().__init__(sources)
        self._methods = sorted({(each.owner, each.name, each.parameters) for each in calls})

    def visit(self, file: JavaFile) -> list[_Overrider]:
        if file.outline.is_damaged:
            text, reason = (
                _bytes_of(self.sources, file.path),
                f"{shown_path(file.path)} does not parse, and may override it",
            )
            return [_Overrider(*each, reason) for each in self._methods if each[1].encode() in text]
        names = {name.encode() for _, name, _ in self._methods} & file.all_words
        classes = list(file.classes())
        members = list(file.members_spelling(names))
        classes += [
            c for each in members if file.may_hold_class(each) for c in file.body(each).classes()
        ]
        found = [each for owner in classes for each in self._of_class(owner)]
        return [*found, *self._doubles(file, names)]

    def _of_class(self, owner: ClassSymbol) -> Iterator[_Overrider]:
        for key, name, parameters in self._methods:
            above = owner.ancestors.get(key) if key != owner.key else None
            declared = above.symbol.methods.get(name, ()) if above else ()
            for method in (each for each in declared if each.erased_parameters == parameters):
                for other in member_methods(owner, name):
                    if overrides(other, method, owner):
                        reason = f"`{other.label}` overrides `{method.label}`"
                        yield _Overrider(
                            key,
                            name,
                            parameters,
                            reason,
                            frozenset(owner.ancestors),
                            owner.is_final,
                        )

    def _doubles(self, file: JavaFile, names: set[bytes]) -> Iterator[_Overrider]:
        """A mock or a proxy overrides every method."""
        for method, line in stubbed_methods(file, names):
            reason = f"a mock stands in for `{method.label}` at {shown_path(file.path)}:{line}"
            yield _Overrider(method.owner.key, method.name, method.erased_parameters, reason)
        for symbol, line, is_mock in doubled_classes(file):
            kind, above = "mock" if is_mock else "proxy", frozenset(symbol.ancestors)
            reason = f"a {kind} stands in for `{symbol.label}` at {shown_path(file.path)}:{line}"
            for each in (method for method in self._methods if method[0] in above):
                yield _Overrider(*each, reason, above, is_final=True, answers_alike=is_mock)


def _in_other_languages(calls: Collection[Dispatch], others: OtherFiles) -> Iterator[_Overrider]:
    for path in (each for each in others.paths if each.endswith(OTHER_LANGUAGES)):
        try:
            text = others.origin.read(path)
        except UnreadableFileError:
            continue
        for call in (each for each in calls if each.name.encode() in text):
            name = re.escape(call.name.encode())
            declares = rb"\b(?:fun|def)\b[^\n(=]*\b%s\b|\w[>\]]* +%s\s*\([^()]*\)[\w\s,.]*\{"
            if re.search(declares % (name, name), text):
                yield _Overrider(
                    call.owner, call.name, call.parameters, f"{shown_path(path)} may override it"
                )


def _in_jars(calls: Sequence[Dispatch], sources: Sources) -> list[_Overrider]:
    if not calls:
        return []
    compiled = _compiled_methods(sorted({each.name for each in calls}), sources)
    return with_deep_stack(lambda: list(_among(compiled, calls, sources.program())))


def _among(
    compiled: dict[str, list[_Compiled]], calls: Sequence[Dispatch], program: Program
) -> Iterator[_Overrider]:
    """A generic overrider has a bridge with the very parameters of what it overrides."""
    for call in calls:
        for method in compiled.get(call.name, ()):
            if method.parameters == call.parameters and method.holder != call.owner:
                parents = filter(None, map(program.class_named, method.supertypes))
                above = frozenset({method.holder}.union(*(each.ancestors for each in parents)))
                if call.owner in above:
                    reason = f"`{method.holder}` overrides `{call.name}`"
                    yield _Overrider(call.owner, call.name, call.parameters, reason, above)


def _compiled_methods(names: Sequence[str], sources: Sources) -> dict[str, list[_Compiled]]:
    """By name. Reading every class is slow, so each answer is kept in the cache."""
    settings, store = sources.settings, Store(sources.settings.cache)
    jars = {
        Path(p): i
        for path, index in zip(settings.classpath, sources.jars, strict=True)
        for p, i in {str(path): index, **index.linked}.items()
        if i.packages
    }
    keys = {
        (path, name): key_of("methods", jars[path].key, name) for path in jars for name in names
    }
    known = store.get_all(keys.values(), list[_Compiled])
    missing = sorted({path for (path, _), key in keys.items() if key not in known})
    workers = worker_count(settings.jobs, sum(p.stat().st_size for p in missing) // 10)
    scans = run_all(partial(_scan, names, settings.release), missing, workers)
    fresh = {
        keys[path, name]: scan.get(name, [])
        for path, scan in zip(missing, scans, strict=True)
        for name in names
    }
    store.put_all(fresh)
    known |= fresh
    return {name: [each for path in jars for each in known[keys[path, name]]] for name in names}


def _scan(names: Sequence[str], release: int | None, path: Path) -> dict[str, list[_Compiled]]:
    archive = open_archive(path, release)
    store, found = Joined([archive.own, *archive.bundled]), dict[str, list[_Compiled]]()
    entries = [b"\x01" + len(name).to_bytes(2) + name for name in map(str.encode, names)]
    for binary_name in store.names():
        data = store.read(binary_name) or b""
        if not any(each in data for each in entries):
            continue
        with blaming(store.describe(binary_name)):
            file = parse(data)
        holder, *above = (
            re.sub(r"[/$]", ".", each)
            for each in (file.name, file.superclass or "", *file.interfaces)
        )
        for method in (each for each in file.methods if each.name in names):
            found.setdefault(method.name, []).append(
                _Compiled(holder, tuple(above), erased_parameters(method))
            )
    return found
