"""The version that a build file or a jar states, read without running anything."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Final, NamedTuple
from xml.etree.ElementTree import ParseError, fromstring

from upgradej_lint.readers.classfile.stores import Jar
from upgradej_lint.tasks.compat.releases.numbers import Release
from upgradej_lint.workspace.builds.gradle.scripts import expand, variables_of

_PROPERTY: Final = re.compile(r"(?m)^\s*([\w.]+)\s*[=:]\s*(\S+)")
_ASSIGNED: Final = re.compile(
    r"""(?m)^\s*(?:project\.)?version\s*=?\s*(?:["']([^"'\n]+)["']|(\w+)\s*$)"""
)
_MAX_PROPERTIES: Final = 2**16


class Declared(NamedTuple):
    """`file` and `line` say where, for a build."""

    release: Release
    file: str = ""
    line: int = 1


def in_build(read: Callable[[str], bytes | None]) -> Declared | None:
    """`read` gives a file of the build's folder, on disk or in a commit."""

    def text_of(name: str) -> str:
        return (read(name) or b"").decode("utf-8-sig", "replace")

    properties = dict(_PROPERTY.findall(text_of("gradle.properties")))
    stated = [("pom.xml", *_in_pom(read("pom.xml"), text_of(".mvn/maven.config")))]
    for name in "build.gradle", "build.gradle.kts":
        if match := _ASSIGNED.search(script := text_of(name)):
            value = expand(match[1] or f"${match[2]}", properties | variables_of(script))
            stated.append((name, value, match[0].strip()))
    stated.append(
        ("gradle.properties", properties.get("version", ""), properties.get("version", ""))
    )
    for name, value, written in stated:
        if value[:1].isdigit() and "$" not in value and (release := Release.parse(value)):
            before = text_of(name).partition(written)
            return Declared(release, name, before[0].count("\n") + 1 if before[1] else 1)
    return None


def _in_pom(data: bytes | None, arguments: str) -> tuple[str, str]:
    """The version, and the text that states it."""
    try:
        project = fromstring(data) if data and b"<!ENTITY" not in data else None
    except (ParseError, LookupError, ValueError):
        project = None
    if project is None:
        return "", ""
    written = (
        project.findtext("{*}version") or project.findtext("{*}parent/{*}version") or ""
    ).strip()
    known = {
        each.tag.rpartition("}")[2]: (each.text or "").strip()
        for each in project.iterfind("{*}properties/*")
    }
    known |= dict(re.findall(r"-D([\w.]+)=(\S*)", arguments))
    return re.sub(r"\$\{([^}]+)\}", lambda m: known.get(m[1], m[0]), written), f">{written}<"


def in_jar(path: Path) -> Declared | None:
    """Its name comes first, since a jar may carry the descriptors of others."""
    named = Release.parse(path.stem) if re.search(r"[-_][0-9]+\.[0-9]", path.stem) else None
    if named or path.is_dir():
        return Declared(named) if named else None
    jar = Jar(path, None)
    files = [
        data
        for _, data in jar.files(lambda name: _MAX_PROPERTIES * name.endswith("/pom.properties"))
    ]
    stated = [dict(_PROPERTY.findall(each.decode("latin-1"))).get("version", "") for each in files]
    stated = [
        *stated[: len(stated) == 1],
        *map(jar.attribute, ("Implementation-Version", "Bundle-Version")),
    ]
    return next((Declared(each) for each in map(Release.parse, stated) if each), None)
