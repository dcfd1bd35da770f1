"""What a client's class files keep."""

from collections.abc import Iterator, Sequence

from upgradej_lint.checks.upgrade.collection.model import Cause, Keep, Place
from upgradej_lint.checks.upgrade.collection.subjects import Subjects
from upgradej_lint.readers.classfile.bundle import Bundle
from upgradej_lint.readers.classfile.reader import blaming
from upgradej_lint.readers.classfile.references import references
from upgradej_lint.readers.classfile.symbolic_references import Kind, Reference
from upgradej_lint.semantics.model.annotations import VERSION_MARKS
from upgradej_lint.semantics.program.program import Program


def compiled_keeps(program: Program, bundle: Bundle) -> Iterator[Keep]:
    """A bundled copy of one of the project's own classes is no client of it."""
    own = {f"{f.outline.package}.{n}" for f in program.files.values() for n in f.outline.classes}
    for bundled in bundle.classes:
        package, _, name = bundled.name.rpartition("/")
        if f"{package.replace('/', '.')}.{name.partition('$')[0]}" not in own:
            with blaming(bundled.place):
                found = references(bundled.parse())
            yield from _keeps(program, bundled.place, found)
    for path, found in bundle.services.items():
        yield from _keeps(program, path, found)


def _keeps(program: Program, path: str, found: Sequence[Reference]) -> Iterator[Keep]:
    subjects, spellings = program.derived(Subjects), program.spellings(VERSION_MARKS)
    # Annotations in code are not tied to their types here, so any of them may be on any use.
    is_annotated = any(each.to.owner.rpartition("/")[2] in spellings for each in found)
    for reference in found:
        to, place = reference.to, Place(path, reference.line)
        if to.kind is Kind.STRING:
            yield from (Keep(None, v, Cause.REFLECTS, place) for v in subjects.reflected(to.name))
        name = to.owner.replace("/", ".")
        name = name if name in subjects.declared else name.replace("$", ".")
        for version in subjects.named(name, None):
            yield Keep(None, version, Cause.NAMES, place)
            yield Keep(None, subjects.graph.newest_revision(version), Cause.DISPATCHES, place)
            if to.name == "<init>":
                yield Keep(None, subjects.graph.latest(version), Cause.CREATES, place)
        if is_annotated:
            yield from (Keep(None, v, Cause.UNRESOLVED, place) for v in subjects.all_behind(name))
