"""Decides which buffer is checked next, and drops a result that an edit has overtaken."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from typing import Final

# The other buffers wait for a pause in the typing.
_PAUSE_SECONDS: Final = 0.25
_POLL_SECONDS: Final = 1.0
# To look at the disk takes at most this share of an idle server's time.
_POLL_SHARE: Final = 0.02


class Schedule:
    """`publish(path)` checks a buffer. `poll()` says whether anything has changed on disk."""

    def __init__(
        self,
        buffers: Callable[[], Iterable[str]],
        publish: Callable[[str], Awaitable[None]],
        poll: Callable[[], Awaitable[bool]],
    ) -> None:
        self._buffers, self._publish, self._poll = buffers, publish, poll
        self._edited: dict[str, None] = {}
        self._dependents: list[str] = []
        self._wake = asyncio.Event()
        self._poll_at = 0.0

    def edited(self, path: str | None) -> None:
        """With no path, some buffer was closed."""
        if path:
            self._edited[path] = None
        self._dependents = [each for each in self._buffers() if each != path]
        self._wake.set()

    def look_at_disk(self) -> None:
        self._poll_at = 0.0
        self._wake.set()

    async def run(self) -> None:
        while True:
            self._wake.clear()
            if self._edited:
                await self._publish(self._edited.popitem()[0])
            elif time.monotonic() >= self._poll_at:
                await self._look()
            elif not self._dependents:
                await self._is_woken(self._poll_at - time.monotonic())
            elif not await self._is_woken(_PAUSE_SECONDS):
                while self._dependents and not self._edited:
                    await self._publish(self._dependents.pop())

    async def _look(self) -> None:
        self._poll_at = float("inf")
        start = time.process_time()
        if await self._poll():
            self._dependents = list(self._buffers())
        pause = max(_POLL_SECONDS, (time.process_time() - start) / _POLL_SHARE)
        self._poll_at = min(self._poll_at, time.monotonic() + pause)

    async def _is_woken(self, seconds: float) -> bool:
        with suppress(TimeoutError):
            await asyncio.wait_for(self._wake.wait(), seconds)
        return self._wake.is_set()
