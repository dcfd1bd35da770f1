from collections.abc import Iterator

from msgspec.structs import replace

from upgradej_lint.checks.source.annotations.combination import bad_combinations
from upgradej_lint.checks.source.annotations.occurrences import Site, sites_in
from upgradej_lint.checks.source.annotations.placement import Misuse, misplacement
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_file
from upgradej_lint.semantics.program.files import JavaFile

ANNOTATION_MISUSE = Rule(
    "annotation-misuse", "source", Level.ERROR, "An annotation stands where it can mean nothing"
)


@on_file(ANNOTATION_MISUSE)
def annotation_misuse(file: JavaFile) -> Iterator[Finding]:
    """No other rule reads such an annotation, so it would promise a check that never runs."""
    for site in sites_in(file):
        for misuse in _misuses(site):
            rival = misuse.rival
            yield ANNOTATION_MISUSE.at(
                file.span(misuse.mark.annotation),
                f"`@{misuse.mark.name}` {misuse.fault}",
                related=[file.span(rival.annotation).labelled("written here")] if rival else [],
                help=misuse.help,
            )


def _misuses(site: Site) -> list[Misuse]:
    misplaced = {mark: found for mark in site.marks if (found := misplacement(mark, site))}
    well_placed = tuple(mark for mark in site.marks if mark not in misplaced)
    return [*misplaced.values(), *bad_combinations(replace(site, marks=well_placed))]
