"""The sessions of all the projects that have a buffer open. One thread does their work."""

import asyncio
import gc
from collections.abc import Callable, Mapping
from concurrent.futures import BrokenExecutor, Executor, ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from upgradej_lint.running.workers.pool import one_worker, with_deep_stack
from upgradej_lint.server.errands import Errand
from upgradej_lint.server.roots import Load, Roots, roots_of
from upgradej_lint.server.session import Session
from upgradej_lint.workspace.errors import RunError

T = TypeVar("T")


class Workbench:
    """`generation` grows whenever a buffer or the disk changes.

    `workspace` has the folders that the editor has open.
    """

    def __init__(self, load: Load) -> None:
        self._load = load
        self._sessions: dict[Roots, Session] = {}
        self.workspace: list[Path] = []
        self._thread = ThreadPoolExecutor(1)
        self._process: Executor | None = None
        self._answers: dict[object, asyncio.Future[object]] = {}
        self.generation = 0

    def changed(self) -> None:
        self.generation += 1
        for each in self._answers.values():
            each.cancel()
        self._answers.clear()

    async def with_session(
        self, path: str, texts: Mapping[str, str], work: Callable[[Session], T]
    ) -> T:
        def attempt() -> T:
            roots = roots_of(path, self.workspace)
            session = self._sessions.setdefault(roots, Session(roots, self._load))
            try:
                session.follow(texts)
                return work(session)
            except RunError:
                # A file may have changed since the last look at the disk.
                session.forget()
                session.follow(texts)
                return work(session)

        try:
            return await self._in_thread(attempt)
        finally:
            # Each check leaves a class table, full of cycles. Later it would count as long-lived.
            asyncio.get_running_loop().call_soon(self._thread.submit, gc.collect, 1)

    async def poll(self, paths: list[str]) -> bool:
        """Whether a project has changed. One that none of the open `paths` is in is let go."""

        def look() -> bool:
            roots = {roots_of(path, self.workspace) for path in paths}
            is_moved = not roots <= self._sessions.keys()
            self._sessions = {k: each for k, each in self._sessions.items() if k in roots}
            stale = [each for each in self._sessions.values() if each.stamps.have_changed()]
            for each in stale:
                each.forget()
            return is_moved or bool(stale)

        return bool(paths) and await self._in_thread(look)

    async def _in_thread(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, with_deep_stack, work)

    def errand(self, session: Session, path: str) -> Errand:
        return Errand(self._load, session.roots, session.sources.origin.drafts, path)

    async def apart(self, question: object, work: Callable[[], T]) -> T | None:
        """In the other process. The answer is kept until something changes, and then is None."""
        if question not in self._answers:
            self._process = self._process or one_worker()
            self._answers[question] = asyncio.wrap_future(self._process.submit(work))
        answer = self._answers[question]
        await asyncio.wait([answer])
        if answer.cancelled():
            return None
        if isinstance(answer.exception(), BrokenExecutor):
            self._process = None
            self._answers.clear()
        return answer.result()  # type: ignore[return-value]
