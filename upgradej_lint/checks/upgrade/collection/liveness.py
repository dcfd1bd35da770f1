"""The collector's rule: what no path from a root reaches is garbage, cycles included."""

from collections.abc import Iterable, Iterator

from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.model import Cause, Creation, Keep, Providers
from upgradej_lint.checks.upgrade.collection.sources import FileSurvey
from upgradej_lint.checks.upgrade.collection.subjects import Subjects
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.semantics.program.program import Program

Chains = dict[Version, tuple[Keep, ...]]


class Liveness:
    """Get it with `program.surveyed(Liveness)`. `chains` has a path to each live version."""

    def __init__(self, program: Program) -> None:
        subjects = program.derived(Subjects)
        graph = subjects.graph
        self.keeps = [keep for name in graph.versions for keep in graph.roots(name)]
        self.creations: list[Creation] = []
        for _, file in sorted(program.files.items()) if graph.versions else ():
            was_open = file in program.opened
            survey = FileSurvey(subjects, file)
            self.keeps += survey.keeps
            self.creations += survey.creations
            if not was_open and not survey.keeps:
                file.release()
        self.keeps += _without_source(graph)
        self.keeps += _provided(subjects, program.options(Providers))
        self.chains = trace(self.keeps)


def _provided(subjects: Subjects, providers: Providers) -> Iterator[Keep]:
    """The service loader's creation has no annotation, so it is `@latest`."""
    graph = subjects.graph
    for place, name in providers.lines:
        if name is None:
            every = (each for versions in graph.versions.values() for each in versions)
            yield from (Keep(None, each, Cause.UNREAD, place) for each in every)
        for version in subjects.reflected(name) if name else ():
            yield Keep(None, version, Cause.PROVIDES, place)
            yield Keep(None, graph.latest(version), Cause.CREATES, place)


def _without_source(graph: VersionGraph) -> Iterator[Keep]:
    """Of a version in the lock or a jar, the row still says what it inherits from."""
    for version in (each for versions in graph.versions.values() for each in versions):
        row = graph.table.row(version)
        if row is None or any(each.file for each in graph.table.declarations(version)):
            continue
        for parent in filter(None, map(graph.start, row.parents)):
            yield Keep(version, parent, Cause.INHERITS)
            yield Keep(version, graph.newest_revision(parent), Cause.DISPATCHES)


def trace(keeps: Iterable[Keep]) -> Chains:
    """The shortest path from a root, and one that is certain wherever there is one."""
    held: dict[Version | None, list[Keep]] = {}
    for keep in keeps:
        held.setdefault(keep.holder, []).append(keep)
    chains: Chains = {}
    for admits_doubt in False, True:
        holders: list[Version | None] = [None, *chains]
        for holder in holders:
            for keep in held.get(holder, ()):
                if keep.version not in chains and (admits_doubt or keep.is_certain):
                    chains[keep.version] = (*(chains[holder] if holder else ()), keep)
                    holders.append(keep.version)
    return chains
