"""The uses that no type ties together, but that meet at run time.

An instance can travel as an `Object` or a `Throwable`, and an annotation is read by reflection.
So code that makes the class and code that tests for it must not end up with different classes.
"""

import zipfile
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cache
from pathlib import Path

from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.migrate.renames.model import Sighting, Unit
from upgradej_lint.tasks.migrate.renames.rules import Renames


class Ties:
    """`opaque` has the text of the files that cannot be typed, by the name to show."""

    def __init__(self, sources: Sources, program: Program, opaque: Mapping[str, bytes]) -> None:
        self._sources, self._renames, self._opaque = sources, program.derived(Renames), opaque
        self._other_user = cache(self._find_other_user)

    def broken(
        self, sightings: Mapping[Unit, Sequence[Sighting]], moving: Set[Unit]
    ) -> Iterator[tuple[Unit, Span, str]]:
        """The units to take back, each with the place of the reason."""
        for rule, old in self._renames.old.items():
            new = self._renames.new(rule)
            all_of = [(u, s) for u, found in sightings.items() if u.rule == rule for s in found]
            staying = [s for u, s in all_of if u not in moving or s.fate]
            # An instance of a subclass passes a test for its superclass.
            fails_old = not (new and new.is_subclass_of(old))
            fails_new = not (new and old.is_subclass_of(new))
            maker = next((s.span for s in staying if s.makes and fails_new), None)
            tester = next((s.span for s in staying if s.tests and fails_old), None)
            made = "thrown" if "java.lang.Throwable" in old.ancestors else "made"
            for unit, each in ((u, s) for u, s in all_of if u in moving and not s.fate):
                meets = (each.tests and fails_new) or (each.makes and fails_old and _is_signal(old))
                if each.tests and maker:
                    yield unit, maker, f"the old class, which is tested for, is still {made}"
                elif each.makes and tester:
                    yield unit, tester, "the old class is still tested for"
                elif meets and (user := self._other_user(rule)):
                    yield unit, each.span, f"{user} would go on using the old class"

    def _find_other_user(self, rule: str) -> str:
        old = self._renames.old[rule]
        for name, text in self._opaque.items():
            if old.name.encode() in text:
                return name
        if old.file:
            return ""
        top = old.outermost
        assert isinstance(top, ClassSymbol)
        own = top.id.replace(".", "/")
        binary, is_found = (own + old.id[len(top.id) :].replace(".", "$")).encode(), False
        for entry in self._sources.settings.classpath:
            for name, data in _classes(Path(entry)):
                is_found = is_found or name == own
                # Those that are renamed too are no longer run.
                is_left = self._renames.rule_of(name.replace("/", ".").replace("$", "."))
                spelled = len(binary).to_bytes(2) + binary, b"L" + binary + b";"
                if not is_left and any(each in data for each in spelled):
                    return f"`{name.replace('/', '.')}` in {Path(entry).name}"
        return "" if is_found else "the JDK"


def _is_signal(old: ClassSymbol) -> bool:
    """Whether it is there to be recognized by other code."""
    is_marker = old.is_interface and not old.methods
    is_annotation = old.decl.kind is tree.ClassKind.ANNOTATION
    return is_marker or is_annotation or "java.lang.Throwable" in old.ancestors


def _classes(entry: Path) -> Iterator[tuple[str, bytes]]:
    if entry.is_dir():
        for path in sorted(entry.rglob("*.class")):
            yield path.relative_to(entry).as_posix().removesuffix(".class"), path.read_bytes()
    elif zipfile.is_zipfile(entry):
        with zipfile.ZipFile(entry) as jar:
            for name in (each for each in jar.namelist() if each.endswith(".class")):
                yield name.removesuffix(".class"), jar.read(name)
