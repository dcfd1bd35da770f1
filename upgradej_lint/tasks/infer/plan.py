"""Works out the changes of `ujlint infer`, and its near misses."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from upgradej_lint.editing.changes import Change, Snapshot, changes_from
from upgradej_lint.editing.names import NewImport
from upgradej_lint.editing.new_imports import import_splices
from upgradej_lint.editing.positions import after_edits
from upgradej_lint.engine.findings import Edit, Finding, Level
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.checking.kept import kept
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.model.annotations import OWNERSHIP_MARKS, PACKAGE
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.infer.rounds import Rounds, moved
from upgradej_lint.tasks.infer.sites import Insertion, Role, Site, field_sites, signature_sites
from upgradej_lint.tasks.waitset.sources import is_editable
from upgradej_lint.workspace.project import Project

# The annotations that hold, the near misses, and how many errors there were before.
_Settled = tuple[list[Site], list[Finding], int]


@dataclass(frozen=True, slots=True)
class Inference:
    """`errors` were there before. `faults` say why some files were not read.

    `lacking` are the source roots of the edited files that cannot see the annotations' classes.
    """

    annotated: Mapping[Role, int]
    near_misses: Sequence[Finding]
    errors: int
    faults: Sequence[Finding]
    lacking: Sequence[str]
    files: int
    edits: Mapping[str, Sequence[Edit]]
    changes: Sequence[Change]
    snapshot: Snapshot

    def near_misses_once_written(self) -> list[Finding]:
        return [
            moved(each, lambda span: after_edits(span, self.edits.get(span.path, ())))
            for each in self.near_misses
        ]


def plan_inference(project: Project, settings: Settings, *, with_signatures: bool) -> Inference:
    """Writes nothing."""
    snapshot = Snapshot.of(project.files)
    sources = Sources.read(project.files, settings).intact()
    paths = [path for path in map(str, project.reported) if is_editable(sources, path)]
    programs = sources.programs()

    def settle() -> _Settled:
        sites = [site for each in _Propose(sources, with_signatures).over(paths) for site in each]
        is_annotated = programs.whole.marked(OWNERSHIP_MARKS | {"Functional"})
        rounds = Rounds(sources, sites, list(sources.readings) if is_annotated else [], set(paths))
        rounds.run()
        errors = sum(each.level is Level.ERROR for each in rounds.known)
        return list(rounds.sites), rounds.near_misses, errors

    sites, near_misses, errors = kept(sources, "infer", (paths, with_signatures), _Settled, settle)
    insertions: dict[str, list[Insertion]] = {}
    for each in (each for site in sites for each in site.insertions):
        insertions.setdefault(each.at.path, []).append(each)
    files = [programs.of(path).files[path] for path in insertions]
    edits = with_deep_stack(
        lambda: {each.path: _edits(each, insertions[each.path]) for each in files}
    )
    lacking = {f.source_root for f in files if not f.program.class_named(f"{PACKAGE}.Rep")}
    return Inference(
        Counter(site.role for site in sites for _ in site.names),
        sorted(near_misses, key=lambda each: each.sort_key),
        errors,
        list(filter(None, (sources.readings[path].fault for path in paths))),
        sorted(lacking),
        len(paths),
        edits,
        changes_from((edit for each in edits.values() for edit in each), snapshot, settings),
        snapshot,
    )


class _Propose(FileJob[list[Site]]):
    activity = "Reading fields"

    def __init__(self, sources: Sources, with_signatures: bool) -> None:
        super().__init__(sources)
        self._with_signatures = with_signatures

    def visit(self, file: JavaFile) -> list[Site]:
        if file.outline.is_damaged:
            return []
        return [*field_sites(file), *(signature_sites(file) if self._with_signatures else ())]


def _edits(file: JavaFile, insertions: Sequence[Insertion]) -> list[Edit]:
    """An annotation is imported, unless its simple name may mean something else in the file."""
    names, added = {}, []
    imported = {each.name for each in file.unit.imports if not each.is_static}
    for name in {each.annotation for each in insertions}:
        qualified = f"{PACKAGE}.{name}"
        is_imported = qualified in imported or PACKAGE in imported
        meanings = (each.scope.find_type(name) for each in file.classes())
        others = {getattr(getattr(each, "symbol", None), "key", None) for each in meanings}
        is_free = others <= {None, qualified} and (is_imported or not file.spells({name.encode()}))
        names[name] = name if is_free else qualified
        added += [NewImport(False, qualified)] * (is_free and not is_imported)
    edits = [Edit(file.span_between(s.start, s.end), s.text) for s in import_splices(file, added)]
    return sorted(edits + [Edit(each.at, each.text(names[each.annotation])) for each in insertions])
