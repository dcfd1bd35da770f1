"""How Maven would be run here, and so which profiles are active."""

import os
import platform
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Final, Self
from xml.etree.ElementTree import Element

from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.maven.repositories import home_folder, read_settings
from upgradej_lint.workspace.builds.maven.xml_files import text_at

_OPTION: Final = re.compile(
    r"""(?<![^\s"'])(-D|--define|-P|--activate-profiles)[\s=]*((?:"[^"\n]*"|'[^'\n]*'|[^\s"'])+)"""
)
_RANGE: Final = re.compile(r"([\[(])([^,\])]*),?([^\])]*)([\])]?)")
_SYSTEMS: Final = {
    "win32": {"name": ("windows",), "family": ("windows", "winnt", "dos")},
    "darwin": {"name": ("mac os x",), "family": ("mac", "unix")},
}
_ARCHITECTURES: Final = {"x86_64": "amd64", "arm64": "aarch64"}


def java_version() -> str:
    """Of the JDK that Maven would run on, from its `release` file. Empty if there is none."""
    homes = [Path(home)] if (home := os.environ.get("JAVA_HOME")) else []
    if java := shutil.which("java"):
        homes += Path(java).resolve().parents[1:3]
    stated = (re.search(r'(?m)^JAVA_VERSION="(.+)"', Inputs().text(h / "release")) for h in homes)
    return next((match[1] for match in stated if match), "")


@dataclass(frozen=True, slots=True)
class Invocation:
    """`properties` and `profiles` are those of `.mvn/maven.config`, MAVEN_ARGS and the settings."""

    folder: Path
    properties: dict[str, str]
    profiles: frozenset[str]
    java: str
    inputs: Inputs

    @classmethod
    def of(cls, folder: Path, inputs: Inputs) -> Self:
        top = next((f for f in (folder, *folder.parents) if inputs.exists(f / ".mvn")), folder)
        config = re.sub(r"(?m)^\s*#.*", "", inputs.text(top / ".mvn/maven.config"))
        properties: dict[str, str] = {}
        profiles: list[str] = []
        for flag, quoted in _OPTION.findall(f"{config}\n{inputs.variable('MAVEN_ARGS') or ''}"):
            value = re.sub("[\"']", "", quoted)
            if flag in ("-D", "--define"):
                name, has_value, stated = value.partition("=")
                properties[name] = stated if has_value else "true"
            else:
                profiles += (re.sub("^-", "!", each.lstrip("+?")) for each in value.split(","))
        if (settings := read_settings(inputs)) is not None:
            profiles += (text_at(each, ".") for each in settings.iterfind("activeProfiles/*"))
        return cls(top, properties, frozenset(profiles), java_version(), inputs)

    def property(self, name: str) -> str | None:
        """One that no POM defines."""
        if name.startswith("env."):
            return self.inputs.variable(name.removeprefix("env."))
        if name in ("maven.multiModuleProjectDirectory", "session.rootDirectory"):
            return str(self.folder)
        return str(home_folder()) if name == "user.home" else self.properties.get(name)

    def active(self, project: Element, path: Path) -> list[Element]:
        """Those that are active by default yield to any other of the same POM."""
        named = frozenset() if path.suffix == ".pom" else self.profiles
        listed = project.iterfind("profiles/profile")
        profiles = [each for each in listed if f"!{text_at(each, 'id')}" not in named]
        chosen = [p for p in profiles if text_at(p, "id") in named or self._activates(p, path)]
        return chosen or [p for p in profiles if text_at(p, "activation/activeByDefault") == "true"]

    def _activates(self, profile: Element, path: Path) -> bool:
        conditions = [c for c in profile.iterfind("activation/*") if c.tag != "activeByDefault"]
        return bool(conditions) and all(self._holds(each, path) for each in conditions)

    def _holds(self, condition: Element, path: Path) -> bool:
        match condition.tag:
            case "jdk":
                return bool(self.java) and _is_jdk(text_at(condition, "."), self.java)
            case "os":
                return all(_is_system(each.tag, text_at(each, ".").lower()) for each in condition)
            case "property":
                name, value = text_at(condition, "name"), text_at(condition, "value")
                actual = self.property(name.removeprefix("!"))
                if value:
                    return (actual == value.removeprefix("!")) != value.startswith("!")
                return bool(actual) != name.startswith("!")
            case "file" if path.suffix != ".pom":
                exists = text_at(condition, "exists")
                name = exists or text_at(condition, "missing")
                name = re.sub(r"\$\{(?:project\.)?basedir\}", ".", name)
                return "${" not in name and self.inputs.exists(path.parent / name) == bool(exists)
        return False


def _is_jdk(wanted: str, version: str) -> bool:
    """`wanted` is a prefix, a negated prefix, or a range."""
    if not (match := _RANGE.match(wanted)):
        return version.startswith(wanted.removeprefix("!")) != wanted.startswith("!")
    opening, low, high, closing = match.groups()
    actual = _numbers(version)
    is_above = actual > _numbers(low) or (opening == "[" and actual == _numbers(low))
    is_below = actual < _numbers(high) or (closing == "]" and actual == _numbers(high))
    return is_above and (is_below or not high.strip())


def _numbers(version: str) -> list[int]:
    return [*map(int, re.findall(r"[0-9]{1,9}", version)), 0, 0, 0][:3]


def _is_system(aspect: str, wanted: str) -> bool:
    machine = platform.machine().lower()
    actual = _SYSTEMS.get(sys.platform, {"name": (sys.platform,), "family": ("unix",)})
    names = {**actual, "arch": (machine, _ARCHITECTURES.get(machine, machine))}.get(aspect, ())
    # Maven takes a family that it does not know for a part of the name.
    names += actual["name"] if aspect == "family" else ()
    return (wanted.removeprefix("!") in names) != wanted.startswith("!")
