"""Gives each finding of `deprecated-use` the rewrite that `ujlint migrate` has for it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Final

from msgspec import Struct, structs

from upgradej_lint.engine.findings import Finding, Fix
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.migrate.inputs import java_key, other_languages_key
from upgradej_lint.tasks.migrate.model import FileMigration, Move, describe_fault
from upgradej_lint.workspace.disk.store import Store, key_of
from upgradej_lint.workspace.project import Project

_RULE: Final = "deprecated-use"
_MAX_SHOWN: Final = 160


class _Offers(Struct, frozen=True, array_like=True):
    """Those of one file. They hold only under the `other_languages`, unless that key is empty."""

    moves: tuple[Move, ...]
    fault: str
    other_languages: bytes


def with_suggestions(
    outcome: Outcome, project: Project, sources: Sources
) -> tuple[Outcome, list[str]]:
    """Also gives each fault that kept some back. `sources` are those that were checked."""
    lines: dict[str, set[int]] = {}
    for span in (each.span for each in outcome.findings if each.rule == _RULE):
        lines.setdefault(span.path, set()).add(span.line)
    try:
        offers = _offers(lines, project, sources)
    except Exception as error:  # The findings stand without it.
        return outcome, [describe_fault(error)]
    moves = {move.span: move for each in offers for move in each.moves}
    findings = tuple(_suggesting(each, moves) for each in outcome.findings)
    return replace(outcome, findings=findings), sorted({e.fault for e in offers if e.fault})


def _suggesting(finding: Finding, moves: Mapping[Span, Move]) -> Finding:
    move = moves.get(finding.span) if finding.rule == _RULE else None
    if move is None:
        return finding
    shown = _on_one_line(move.detail)
    return structs.replace(
        finding,
        help=f"`ujlint migrate` rewrites this to `{shown}`",
        suggestion=Fix(f"Rewrite to `{shown}`", move.edits),
    )


def _on_one_line(code: str) -> str:
    first, *rest = (each.strip() for each in code.split("\n"))
    text = first + "".join(each if each.startswith(".") else f" {each}" for each in rest)
    half = _MAX_SHOWN // 2
    return text if len(text) <= _MAX_SHOWN else f"{text[:half]} ... {text[-half:]}"


def _offers(lines: Mapping[str, set[int]], project: Project, sources: Sources) -> Sequence[_Offers]:
    store = Store(sources.settings.cache)
    state = java_key(sources) if store else b""
    # One row a file, so that a project's cache does not grow with each edit.
    keys = {path: key_of("suggestions", path) for path in lines} if store else {}
    asked = {path: (state, sorted(lines[path])) for path in lines}
    rows = store.get_all(keys.values(), tuple[tuple[bytes, list[int]], _Offers])
    kept = {p: rows[key][1] for p, key in keys.items() if key in rows and rows[key][0] == asked[p]}
    if any(each.other_languages for each in kept.values()):
        now = other_languages_key(project.others, store)
        kept = {path: each for path, each in kept.items() if each.other_languages in (b"", now)}
    missing = {path: each for path, each in lines.items() if path not in kept}
    fresh = _worked_out(missing, project, sources) if missing else {}
    if store:
        store.put_all({keys[path]: (asked[path], each) for path, each in fresh.items()})
    return [*kept.values(), *fresh.values()]


def _worked_out(
    lines: Mapping[str, set[int]], project: Project, sources: Sources
) -> dict[str, _Offers]:
    from upgradej_lint.editing.text_edits import with_line_ends
    from upgradej_lint.tasks.migrate.plan import migrated
    from upgradej_lint.tasks.migrate.rewrite import Terms
    from upgradej_lint.tasks.waitset.sources import is_editable, test_files

    store = Store(sources.settings.cache)
    others = other_languages_key(project.others, store) if store else b""
    terms = Terms(tests=frozenset(map(str, test_files(sources, project.root))))
    paths = [path for path in lines if is_editable(sources, path)]
    results = migrated(sources, project.others, paths, terms, lines)
    offers = {}
    for path in lines:
        result = results.get(path, FileMigration())
        moves = [each for each in result.moves if each.edits and each.detail]
        if moves:
            source = sources.source(path)
            moves = [structs.replace(m, edits=with_line_ends(source, m.edits)) for m in moves]
        offers[path] = _Offers(tuple(moves), result.fault, others if result.assumes else b"")
    return offers
