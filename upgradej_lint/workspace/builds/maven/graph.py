"""A module's libraries as Maven picks them: of each, the version that is nearest to the module."""

from collections import deque
from dataclasses import replace
from typing import Final

from upgradej_lint.workspace.builds.maven.poms import Pom, Poms
from upgradej_lint.workspace.builds.model import Dependency, Key, excludes

_WIDEST_FIRST: Final = ("compile", "system", "runtime", "provided", "test")


def resolved(pom: Pom, poms: Poms) -> list[Dependency]:
    """In the order of the classpath, each with the scope that it ends up in."""
    managed = poms.managed(pom)
    chosen: dict[Key, Dependency] = {}
    needs: dict[Key | None, list[Dependency]] = {}
    brought: dict[Key | None, list[Key]] = {}
    pending: deque[tuple[Key | None, Dependency]]
    pending = deque((None, each) for each in poms.dependencies(pom))
    while pending:
        user, wanted = pending.popleft()
        dependency = wanted if wanted.key in chosen else poms.relocated(wanted)
        needs.setdefault(user, []).append(dependency)
        if dependency.key in chosen:
            continue
        chosen[dependency.key] = dependency
        brought.setdefault(user, []).append(dependency.key)
        if dependency.scope == "system" or dependency.kind == "war":
            continue
        for each in poms.needed_by(dependency):
            if not excludes(dependency.exclusions, each):
                rule = managed.get(each.key, each)
                ruled = replace(
                    each,
                    version=rule.version or each.version,
                    exclusions=dependency.exclusions | each.exclusions | rule.exclusions,
                    system_path=rule.system_path or each.system_path,
                )
                pending.append((dependency.key, ruled))
    fixed = {key: rule.scope for key, rule in managed.items() if rule.scope}
    scopes = _scopes(needs, fixed)
    ordered, stack = [], brought.get(None, [])[::-1]
    while stack:
        key = stack.pop()
        ordered.append(replace(chosen[key], scope=scopes[key]))
        stack += reversed(brought.get(key, ()))
    return ordered


def _scopes(needs: dict[Key | None, list[Dependency]], fixed: dict[Key, str]) -> dict[Key, str]:
    """What the module declares stands. Any other library gets the widest of the ways to it."""
    direct = {each.key: each.scope or "compile" for each in needs.get(None, ())}
    scopes, pending = dict(direct), deque(direct)
    while pending:
        user = pending.popleft()
        for each in needs.get(user, ()):
            inherited = (each.scope or "compile") if scopes[user] == "compile" else scopes[user]
            scope = fixed.get(each.key, inherited)
            is_wider = each.key not in scopes or _narrowness(scope) < _narrowness(scopes[each.key])
            if is_wider and each.key not in direct:
                scopes[each.key] = scope
                pending.append(each.key)
    return scopes


def _narrowness(scope: str) -> int:
    return _WIDEST_FIRST.index(scope) if scope in _WIDEST_FIRST else len(_WIDEST_FIRST)
