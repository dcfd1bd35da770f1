"""Starts from every annotation that might hold, and takes back those that a finding blames."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Final

import msgspec

from upgradej_lint.checks.ownership.rules.near_miss import Escape, near_miss
from upgradej_lint.editing.positions import before_edits
from upgradej_lint.editing.text_edits import edited
from upgradej_lint.engine.findings import Edit, Finding
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.annotations import PACKAGE
from upgradej_lint.syntax.span import Related, Span
from upgradej_lint.tasks.infer.judging import Fault, Judge, Judgement
from upgradej_lint.tasks.infer.sites import Role, Site
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError

# A field that needs more annotations than this around it is not worth them.
_MOST_SUPPORTS: Final = 6


class Rounds:
    """`annotated` are the files that an annotation of the sources' own may affect.

    What `check` finds in those already is not held against a new annotation.
    """

    def __init__(
        self, sources: Sources, sites: Iterable[Site], annotated: Sequence[str], editable: set[str]
    ) -> None:
        self._original = self._draft = sources
        self._editable = editable
        # Each site that stands, with the fields that it is there for. A field is there for itself.
        self.sites: dict[Site, set[Site]] = {each: {each} for each in sites}
        self.near_misses: list[Finding] = []
        self._edits: dict[str, list[Edit]] = {}
        # What failed only together with others gets one more try, in which it alone gives way.
        self._doubtful: list[Site] = []
        self._retried: set[Site] = set()
        self._on_trial: set[Site] = set()
        judgements = Judge(sources).over(annotated)
        self._surveyed = {p for p, j in zip(annotated, judgements, strict=True) if j.is_surveyed}
        self._dependent = set(self._surveyed)
        self.known = [f.finding for each in judgements for f in each.faults if not f.is_guess]

    def run(self) -> None:
        written: set[Site] = set()
        # These rest on bodies in other files, whose annotations have changed since.
        stale: set[str] = set()
        while (changed := written ^ self.sites.keys() or self._retry()) or stale:
            written = set(self.sites)
            paths = {path for each in changed for path in each.paths}
            self._write(paths)
            holding = self._dependent.union(*(each.paths for each in written))
            if any(each.role is Role.SIGNATURE for each in changed):
                paths = holding = set(self._original.readings)
            judged = sorted((paths or stale) & holding)
            judgements = Judge(self._draft).over(judged)
            self._surveyed |= {p for p, j in zip(judged, judgements, strict=True) if j.is_surveyed}
            stale = self._surveyed & holding - set(judged) if changed else set()
            self._settle(judgements)

    def _retry(self) -> set[Site]:
        """One from each file."""
        self._on_trial = set({each.names[0].path: each for each in self._doubtful}.values())
        self._doubtful = [each for each in self._doubtful if each not in self._on_trial]
        self._retried |= self._on_trial
        self.sites |= {each: {each} for each in self._on_trial}
        return self._on_trial

    def _write(self, paths: set[str]) -> None:
        self._edits |= {path: [] for path in paths}
        for each in (i for site in self.sites for i in site.insertions if i.at.path in paths):
            self._edits[each.at.path].append(
                Edit(each.at, each.text(f"{PACKAGE}.{each.annotation}"))
            )
        sources, texts = self._original, {}
        for path in paths:
            self._edits[path].sort()
            texts[path] = edited(sources.origin.read(path), sources.source(path), self._edits[path])
        self._draft = self._draft.with_texts(texts)

    def _before(self, span: Span) -> Span:
        return before_edits(span, self._edits.get(span.path, ()))

    def _settle(self, judgements: Sequence[Judgement]) -> None:
        named: dict[Span | None, list[Site]] = {}
        for site, name in ((each, n) for each in self.sites for n in (*each.names, each.method)):
            named.setdefault(name, []).append(site)
        known = Counter((each.span, each.rule) for each in self.known)
        failed: dict[Site, list[Escape]] = {}
        wanted: list[tuple[Site, set[Site]]] = []
        guilty: set[Site] = set()
        for fault in (fault for each in judgements for fault in each.faults):
            finding = moved(fault.finding, self._before)
            if known[finding.span, finding.rule]:
                known[finding.span, finding.rule] -= 1
                continue
            fields = self._blamed(fault, finding, named)
            if (support := self._support(fault)) and all(map(self._can_afford, fields)):
                wanted.append((support, fields))
                continue
            steps = fault.escape.path
            path = steps and tuple(self._before(e.span).labelled(e.label) for e in steps)
            guilty |= fields if len(fields) == 1 else set()
            for field in fields:
                failed.setdefault(field, []).append(Escape(finding, path))
        for support, fields in wanted:
            self.sites.setdefault(support, set()).update(fields)
        doubtful = [each for each in failed if each not in guilty | self._retried]
        self._doubtful += sorted((e for e in doubtful if not e.fallbacks), key=lambda e: e.names)
        self._take_back(failed, [pair for each in judgements for pair in each.histories])

    def _blamed(
        self, fault: Fault, finding: Finding, named: Mapping[Span | None, list[Site]]
    ) -> set[Site]:
        """A signature gives way before a field. If the finding names none, all near it do."""
        places = [finding.span, *(each.span for each in finding.related)]
        sites = [site for each in fault.causes for site in named.get(self._before(each), ())]
        sites = sites or [site for each in places for site in named.get(each, ())]
        if not sites and not fault.is_guess:
            paths = {each.path for each in places}
            sites = [each for each in self.sites if each.paths & paths]
            if not sites:
                place = f"{shown_path(finding.span.path)}:{finding.span.line}"
                raise RunError(f"cannot tell which new annotation gives a finding at {place}")
        roots = {root for each in sites for root in self.sites[each]}
        return roots & self._on_trial or {e for e in roots if e.role is Role.SIGNATURE} or roots

    def _support(self, fault: Fault) -> Site | None:
        if (site := fault.support) is None or not site.paths <= self._editable:
            return None
        site = replace(
            site,
            names=tuple(map(self._before, site.names)),
            insertions=tuple(replace(each, at=self._before(each.at)) for each in site.insertions),
            method=site.method and self._before(site.method),
        )
        is_taken = not set(site.names).isdisjoint(n for each in self.sites for n in each.names)
        return None if is_taken else site

    def _can_afford(self, field: Site) -> bool:
        served = sum(field in each for each in self.sites.values())
        return field.role is Role.FIELD and served <= _MOST_SUPPORTS

    def _take_back(
        self, failed: Mapping[Site, list[Escape]], histories: Sequence[tuple[Span, Related]]
    ) -> None:
        kept = ((site, fields - failed.keys()) for site, fields in self.sites.items())
        self.sites = {site: fields for site, fields in kept if fields}
        by_name: dict[Span, list[Related]] = {}
        for name, place in histories:
            step = self._before(place.span).labelled(place.label)
            by_name.setdefault(self._before(name), []).append(step)
        for site, escapes in failed.items():
            self.sites |= {each: {each} for each in site.fallbacks}
            name = site.names[0]
            is_last = not site.fallbacks and site not in self._doubtful
            if site.role is Role.FIELD and is_last and name in by_name:
                line = self._original.source(name.path).line(name.line)
                field = line[name.column - 1 : name.end_column - 1]
                self.near_misses += filter(None, [near_miss(field, by_name[name], escapes)])


def moved(finding: Finding, move: Callable[[Span], Span]) -> Finding:
    related = tuple(move(each.span).labelled(each.label) for each in finding.related)
    return msgspec.structs.replace(finding, span=move(finding.span), related=related, fix=None)
