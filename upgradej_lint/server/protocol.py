"""The server's side of the Language Server Protocol."""

import asyncio
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import BinaryIO, Final

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from upgradej_lint import __version__
from upgradej_lint.checks.evolution.rules.deprecated_use import DEPRECATED_USE
from upgradej_lint.readers.library import InputError
from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.server.diagnostics import actions, diagnostic
from upgradej_lint.server.errands import Errand
from upgradej_lint.server.places import Places
from upgradej_lint.server.roots import Load, name_in_project
from upgradej_lint.server.schedule import Schedule
from upgradej_lint.server.session import Result, Session
from upgradej_lint.server.workbench import Workbench

_QUICK_FIXES: Final = types.CodeActionOptions(code_action_kinds=[types.CodeActionKind.QuickFix])


class Editor:
    def __init__(self, load: Load) -> None:
        # Whole texts, since pygls would also end a line at a form feed when it applies a change.
        whole = types.TextDocumentSyncKind.Full
        self._server = server = LanguageServer("ujlint", __version__, text_document_sync_kind=whole)
        self._bench = Workbench(load)
        self._uris: dict[str, str] = {}
        self._published: dict[str, list[types.Diagnostic]] = {}
        self._said: set[str] = set()
        self._schedule = Schedule(self._uris.keys, self._publish, self._poll)
        self._running: asyncio.Task[None] | None = None
        self.was_shut_down = False
        for method, handler, options in (
            (types.INITIALIZED, self._folders_changed, None),
            (types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, self._folders_changed, None),
            (types.TEXT_DOCUMENT_DID_OPEN, self._edited, None),
            (types.TEXT_DOCUMENT_DID_CHANGE, self._edited, None),
            (types.TEXT_DOCUMENT_DID_CLOSE, self._closed, None),
            (types.TEXT_DOCUMENT_DID_SAVE, self._saved, None),
            (types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._saved, None),
            (types.TEXT_DOCUMENT_CODE_ACTION, self._code_actions, _QUICK_FIXES),
            (types.TEXT_DOCUMENT_HOVER, self._hover, None),
            (types.SHUTDOWN, self._shut_down, None),
        ):
            # pygls sets attributes on a handler, which a bound method does not take.
            server.feature(method, options)(partial(handler))

    def serve(self, requests: BinaryIO, responses: BinaryIO) -> None:
        self._server.start_io(requests, responses)

    def _folders_changed(self, params: object) -> None:
        workspace = self._server.workspace
        uris = list(workspace.folders) or [workspace.root_uri or ""]
        paths = (to_fs_path(uri) for uri in uris if uri.startswith("file:"))
        self._bench.workspace = [Path(each) for each in paths if each]
        self._schedule.look_at_disk()

    def _edited(
        self, params: types.DidOpenTextDocumentParams | types.DidChangeTextDocumentParams
    ) -> None:
        if path := _java_path(params.text_document.uri):
            self._running = self._running or asyncio.create_task(self._schedule.run())
            self._uris[path] = params.text_document.uri
            self._published.pop(path, None)
            self._bench.changed()
            self._schedule.edited(path)

    def _closed(self, params: types.DidCloseTextDocumentParams) -> None:
        uri = params.text_document.uri
        if (path := _java_path(uri)) and self._uris.pop(path, None):
            self._published.pop(path, None)
            self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))
            self._bench.changed()
            self._schedule.edited(None)

    def _saved(self, params: object) -> None:
        self._schedule.look_at_disk()

    def _shut_down(self, params: object) -> None:
        self.was_shut_down = True
        if self._running:
            self._running.cancel()

    async def _poll(self) -> bool:
        try:
            has_changed = await self._bench.poll(list(self._uris))
        except Exception as error:
            self._say([_described(error)])
            return False
        if has_changed:
            self._bench.changed()
        return has_changed

    def _texts(self) -> dict[str, str]:
        document = self._server.workspace.get_text_document
        return {path: document(uri).source for path, uri in self._uris.items()}

    def _places(self, texts: dict[str, str], session: Session) -> Places:
        saved = SourceLines(session.sources.settings.encoding_of, session.sources.origin)
        encoding = self._server.workspace.position_encoding or "utf-16"
        return Places(getattr(encoding, "value", encoding), texts, dict(self._uris), saved)

    async def _publish(self, path: str) -> None:
        if path not in self._uris:
            return
        texts, uri = self._texts(), self._uris[path]
        version = self._server.workspace.get_text_document(uri).version

        def work(session: Session) -> tuple[list[types.Diagnostic], Iterable[str]]:
            result, places = session.result(path), self._places(texts, session)
            return [diagnostic(each, places) for each in result.findings], result.failures

        try:
            found, failures = await self._bench.with_session(path, texts, work)
        except Exception as error:
            found, failures = [], [_described(error)]
        self._say(failures)
        if self._texts().get(path) is texts[path] and self._published.get(path) != found:
            self._published[path] = found
            params = types.PublishDiagnosticsParams(uri, found, version)
            self._server.text_document_publish_diagnostics(params)

    def _say(self, failures: Iterable[str]) -> None:
        """Each once, however often it happens."""
        for each in failures:
            if each not in self._said:
                self._said.add(each)
                message = types.ShowMessageParams(types.MessageType.Error, f"ujlint: {each}")
                self._server.window_show_message(message)

    async def _state(self, path: str) -> tuple[Result, Places, Errand] | None:
        """None while the project cannot be read."""
        texts = self._texts()
        try:
            return await self._bench.with_session(
                path,
                texts,
                lambda s: (s.result(path), self._places(texts, s), self._bench.errand(s, path)),
            )
        except InputError as error:
            self._say([_described(error)])
            return None

    def _refuse_if_overtaken(self, generation: int) -> None:
        if generation != self._bench.generation:
            raise JsonRpcContentModified

    async def _code_actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        path, generation = _java_path(params.text_document.uri), self._bench.generation
        if not path or path not in self._uris or not (state := await self._state(path)):
            return []
        result, places, errand = state
        first, last = params.range.start.line + 1, params.range.end.line + 1
        near = tuple(f for f in result.findings if f.span.line <= last and first <= f.span.end_line)
        self._refuse_if_overtaken(generation)
        if result.is_parsed and any(each.rule == DEPRECATED_USE.id for each in near):
            asked = partial(errand.with_replacements, near)
            near = await self._bench.apart(("replacements", near), asked) or near
            self._refuse_if_overtaken(generation)
        text = self._texts()[path]
        return [action for each in near for action in actions(each, places, text)]

    async def _hover(self, params: types.HoverParams) -> types.Hover | None:
        from upgradej_lint.server.hovers import status_lines, subject_at

        path, generation = _java_path(params.text_document.uri), self._bench.generation
        if not path or path not in self._uris or not (state := await self._state(path)):
            return None
        result, places, errand = state
        self._refuse_if_overtaken(generation)
        point = places.point(path, params.position)
        if not result.is_parsed:
            return None
        subject = await self._bench.with_session(
            path, self._texts(), lambda session: subject_at(session.sources, point)
        )
        self._refuse_if_overtaken(generation)
        if not subject:
            return None
        lines = list(subject.lines)
        if declared := subject.declared:
            asked = replace(errand, path=declared.path).verdicts
            verdicts = await self._bench.apart(("verdicts", declared.path), asked)
            self._refuse_if_overtaken(generation)
            lines += status_lines(declared, verdicts or (), errand.roots.own)
        # Plain text, so that nothing in the checked code is taken for markup.
        content = types.MarkupContent(types.MarkupKind.PlainText, "\n".join(lines))
        return types.Hover(content, places.range(subject.span)) if lines else None


def _java_path(uri: str) -> str | None:
    path = to_fs_path(uri) if uri.startswith("file:") else None
    return name_in_project(path) if path and path.endswith(".java") else None


def _described(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    return f"internal error: {type(error).__name__}: {error}"
