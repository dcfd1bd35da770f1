"""The built-in rules, one folder a family. No family imports another.

A family's `rules/` has one file for each rule, so their ids are known with none of them imported.
"""

from __future__ import annotations

import os
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from upgradej_lint.engine.registry import Family, Registry

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from upgradej_lint.engine.hooks import Check
    from upgradej_lint.semantics.program.program import Program


@cache
def built_in() -> Registry:
    ownership = "Rep", "Peer", "ReadOnly", "Functional"
    versions = "version", "exact", "latest", "revises", "evolves", "replaces", "finalversion"
    return Registry(
        families=[
            _family("compat", ()),
            _family("evolution"),
            _family("ownership", ownership),
            _family("source"),
            _family("upgrade", versions, _has_releases),
        ]
    )


def _family(
    name: str,
    marks: tuple[str, ...] | None = None,
    is_wanted: Callable[[Program], bool] = lambda program: False,
) -> Family:
    files = os.listdir(Path(__file__).with_name(name) / "rules")  # noqa: PTH208
    stems = (each.partition(".")[0] for each in files if not each.startswith((".", "_")))
    ids = frozenset(each.replace("_", "-") for each in stems)
    return Family(name, ids, partial(_checks_of, name), marks, is_wanted)


def _checks_of(family: str) -> Sequence[Check]:
    checks: Sequence[Check] = import_module(f"{__name__}.{family}.catalog").CHECKS
    return checks


def _has_releases(program: Program) -> bool:
    from upgradej_lint.checks.upgrade.lock.entries import Lock

    return bool(program.options(Lock).entries)
