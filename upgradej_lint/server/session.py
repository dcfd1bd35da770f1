"""One project as it is on disk, with the editor's buffers laid over it."""

from __future__ import annotations

import codecs
import os
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from upgradej_lint.engine.findings import Finding
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.reports.fingerprint import baseline_entries
from upgradej_lint.running.baseline import Baseline
from upgradej_lint.running.checking.check import check, read_project
from upgradej_lint.server.half_typed import carried_over
from upgradej_lint.server.roots import Load, Roots
from upgradej_lint.server.stamps import Stamps, watched
from upgradej_lint.workspace.files.path_lists import names_of


@dataclass(frozen=True, slots=True)
class Result:
    """`failures` are those of checks that raised. With `is_parsed` false, the buffer does not."""

    findings: tuple[Finding, ...] = ()
    failures: tuple[str, ...] = ()
    is_parsed: bool = True


class Session:
    """`sources` have each buffer as it last parsed, so that half-typed code harms no other."""

    def __init__(self, roots: Roots, load: Load) -> None:
        self.roots, self._load = roots, load
        self.stamps = Stamps((), 0)
        self._is_loaded = False
        self._texts: dict[str, str] = {}
        self._good: dict[str, str] = {}
        self._faults: dict[str, Finding | None] = {}
        self._results: dict[str, Result] = {}

    def forget(self) -> None:
        """The project is read again when it is next needed."""
        self._is_loaded = False

    def load(self) -> None:
        if self._is_loaded:
            return
        since = time.time_ns()
        try:
            self.project, settings = self._load(self.roots)
        except Exception:
            # A config may be at fault, and then it is watched for the cure.
            self.stamps = Stamps(set().union(*map(watched, set(self.roots))), since)
            raise
        self.stamps = Stamps(watched(self.roots.outer, self.project, settings), since)
        self._baseline = settings.baseline and Baseline.read(
            settings.baseline, may_be_missing=False
        )
        self._saved = self.sources = read_project(self.project, settings)
        self._reported = set(names_of(self.project.reported))
        good, self._good, self._texts = self._good, {}, {}
        self._results.clear()
        for path, text in good.items():
            self._lay(path, text)
        self._is_loaded = True

    def follow(self, texts: Mapping[str, str]) -> None:
        """Takes the text of every open buffer."""
        self.load()
        if closed := self._texts.keys() - texts.keys():
            kept = {path: text for path, text in self._good.items() if path not in closed}
            self.sources, self._good, self._texts = self._saved, {}, {}
            self._results.clear()
            for path, text in kept.items():
                self._lay(path, text)
        for path, text in texts.items():
            is_context = path in self._saved.readings or self._is_new(path)
            if is_context and self._texts.get(path) != text:
                self._lay(path, text)

    def _is_new(self, path: str) -> bool:
        exclude = self.project.exclude
        is_own = Path(path).is_relative_to(self.roots.own) and not os.path.lexists(path)
        return is_own and not (exclude and exclude.verdict(path, is_folder=False))

    def _lay(self, path: str, text: str) -> None:
        # The mark wins over a configured encoding, which may lack a character that was typed.
        mark = codecs.BOM_UTF8 if self.sources.settings.encoding_of(path) else b""
        draft = self.sources.with_drafts(
            {path: mark + text.removeprefix("\ufeff").encode("utf-8", "replace")}
        )
        reading = draft.readings[path]
        self._texts[path] = text
        self._faults.pop(path, None)
        if reading.outline.is_damaged and text != self._text_on_disk(path):
            self._faults[path] = reading.fault
        else:
            self.sources, self._good[path] = draft, text
            self._results.clear()

    def _text_on_disk(self, path: str) -> str | None:
        with suppress(UnreadableFileError):
            return decode(
                self._saved.origin.read(path), self._saved.settings.encoding_of(path)
            ).text
        return None

    def result(self, path: str) -> Result:
        if path not in self._reported and not self._is_new(path):
            return Result()
        good = self._checked(path) if path in self.sources.readings else Result()
        if path not in self._faults:
            return good
        fault, before = self._faults[path], self._good.get(path) or self._text_on_disk(path) or ""
        is_broken = path in self.sources.readings and self.sources.readings[path].fault
        kept = () if is_broken else carried_over(good.findings, before, self._texts[path])
        shown = [fault] if fault and fault.rule in self.sources.settings.rules else []
        return Result((*shown, *kept), good.failures, is_parsed=False)

    def _checked(self, path: str) -> Result:
        if path not in self._results:
            settings = replace(self.sources.settings, origin=self.sources.origin)
            project = replace(self.project, reported=(Path(path),))
            outcome = check(project, settings, self.sources, uses_cache=False)
            if self._baseline:
                entries = baseline_entries(outcome, self._baseline, settings)
                outcome = self._baseline.hide(outcome, entries)
            own = tuple(each for each in outcome.findings if each.span.path == path)
            self._results[path] = Result(own, outcome.failures)
        return self._results[path]
