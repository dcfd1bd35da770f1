"""The dependencies that a Gradle script declares."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.builds.gradle.catalogs import STRICT, Catalog, dependency_named
from upgradej_lint.workspace.builds.gradle.scripts import (
    STRING,
    STRINGS,
    block_end,
    expand,
    split_blocks,
)
from upgradej_lint.workspace.builds.inputs import normal
from upgradej_lint.workspace.builds.maven.poms import Poms
from upgradej_lint.workspace.builds.model import Dependency

_DECLARATION: Final = re.compile(
    r"(?<![\w.-])(?:(api|implementation|compile|compileOnly|compileOnlyApi|optional|antlr|mavenBom)"
    r"|([a-z]\w*?)(Api|Implementation|Compile|CompileOnly|CompileOnlyApi))\b[\"']?[ \t(]+\s*"
    r"((?:,\s*|[^\n;{}]|\{[\w.()]+\})*)"
)
_NAMED: Final = re.compile(rf"\b(group|name|module|version|classifier)\s*[:=]\s*{STRING}")
_PROJECT: Final = re.compile(rf"\bproject\s*\(?\s*(?:path\s*[:=]\s*)?{STRING}|\bprojects\.([\w.]+)")
_FILES: Final = re.compile(
    r"\b(rootProject\.)?(files|fileTree)\s*\((.*?)(?=\bfile(?:s|Tree)\b|$)", re.DOTALL
)
_VARIANT: Final = re.compile(r"""onfiguration|sourceSets|apabilit|["']\s*,\s*["'][\w-]+["']""")
_BOOT: Final = re.compile(rf"""["']org\.springframework\.boot["'][\s)]*version[\s(]*{STRING}""")
_FORCE: Final = re.compile(rf"\b(?:force|forcedModules)[\s(=\[]*{STRINGS}")
_FEEDS: Final = re.compile(r"(?:extendsFrom|[cC]ompileClasspath)(.*)")
_MAX_SHOWN: Final = 80


@dataclass(frozen=True, slots=True)
class Declaration:
    """One line for the source set `owner`. `kind` is the rest of its configuration's name.

    `projects` has the path of each, and the source set that is meant.
    """

    owner: str
    kind: str
    libraries: list[Dependency] = field(default_factory=list)
    constraints: list[Dependency] = field(default_factory=list)
    projects: list[tuple[str, str]] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    is_followed: bool = True

    @property
    def is_exported(self) -> bool:
        return self.kind in ("api", "compile", "compileonlyapi", "antlr")


@dataclass(frozen=True, slots=True)
class Reader:
    """For the project in `folder`, of the build in `top`."""

    folder: Path
    top: Path
    variables: dict[str, str]
    catalog: Catalog
    poms: Poms

    def declarations(self, script: str) -> Iterator[Declaration]:
        script = split_blocks(script, "buildscript")[1]
        script = _with_usual_configurations(script)
        constraints, rest = split_blocks(script, "constraints")
        for each in self._listed(constraints):
            yield Declaration(each.owner, each.kind, constraints=each.libraries)
        yield from self._listed(split_blocks(rest, "dependencies|dependencyManagement")[0] or rest)
        forced = (name for listed in _FORCE.findall(rest) for name in re.findall(STRING, listed))
        libraries = filter(None, (dependency_named(expand(n, self.variables)) for n in forced))
        yield Declaration("main", "implementation", constraints=list(map(_strict, libraries)))

    def spring_boot(self, script: str) -> Iterator[Declaration]:
        if "io.spring.dependency-management" in script and (boot := _BOOT.search(script)):
            version = expand(boot[1], self.variables)
            bom = Dependency("org.springframework.boot", "spring-boot-dependencies", version)
            yield Declaration("main", "mavenbom", constraints=self._managed([bom]))

    def _listed(self, script: str) -> Iterator[Declaration]:
        for match in _DECLARATION.finditer(script):
            has_block = script.startswith("{", match.end())
            block = script[match.end() : block_end(script, match.end())] if has_block else ""
            found = self._declaration(
                match[2] or "main", (match[1] or match[3]).lower(), match[4], block
            )
            is_lost = not found.is_followed and not found.projects
            if is_lost and re.match(r"[\w\"'\[]", match[4]):
                self.poms.inputs.missing.add(f"`{' '.join(match[0].split())[:_MAX_SHOWN]}`")
            yield found

    def _declaration(self, owner: str, kind: str, arguments: str, block: str) -> Declaration:
        """Groovy lets one line mix projects, files and libraries."""
        part = "testFixtures" if "testFixtures" in arguments else "main"
        named = _PROJECT.findall(arguments)
        projects = [(path or accessor.replace(".", ":"), part) for path, accessor in named]
        files = [file for call in _FILES.finditer(arguments) for file in self._files(call)]
        libraries = self._libraries(arguments, block)
        is_followed = bool(projects or libraries or re.search(rf"file.*{STRING}", arguments))
        # Another configuration or capability may hold any of that project's classes.
        if projects and _VARIANT.search(arguments + block):
            is_followed = False
        if kind == "mavenbom" or re.search(r"\b(?:platform|enforcedPlatform)\s*\(", arguments):
            managed = self._managed(libraries)
            managed = list(map(_strict, managed)) if "enforcedPlatform" in arguments else managed
            return Declaration(owner, kind, [], managed, projects, is_followed=is_followed)
        return Declaration(owner, kind, libraries, [], projects, files, is_followed)

    def _libraries(self, arguments: str, block: str) -> list[Dependency]:
        notations = re.findall(STRING, arguments)
        if "name" in (named := dict(_NAMED.findall(arguments))):
            keys = ("group", "name", "version", "classifier")
            notations = [":".join(named.get(key, "") for key in keys)]
        found = list(filter(None, (dependency_named(expand(n, self.variables)) for n in notations)))
        for accessor in re.findall(r"\blibs\.([\w.]+)", arguments):
            found += self.catalog.libraries.get(accessor.removesuffix(".get"), ())
        excluded = (dict(_NAMED.findall(line)) for line in re.findall(r"\bexclude\b[^\n;]*", block))
        exclusions = {
            (each.get("group", "*"), each.get("module", "*")) for each in excluded if each
        }
        if re.search(r"[tT]ransitive\s*=?\s*false", block):
            exclusions.add(("*", "*"))
        if strictly := re.search(rf"\bstrictly[\s(]*{STRING}", block):
            found = [
                _strict(replace(d, version=expand(strictly[1], self.variables))) for d in found
            ]
        return [replace(each, exclusions=frozenset(exclusions)) for each in found]

    def _managed(self, boms: list[Dependency]) -> list[Dependency]:
        plain = (replace(bom, version=bom.version.removesuffix(STRICT)) for bom in boms)
        return [each for bom in plain for each in self.poms.imported(bom).values()]

    def _files(self, call: re.Match[str]) -> Iterator[Path]:
        base, kind, arguments = self.top if call[1] else self.folder, call[2], call[3]
        places = {"projectDir": str(self.folder), "rootDir": str(self.top)}
        arguments = arguments.replace("rootProject.projectDir", "rootDir")
        names = [expand(n, self.variables | places) for n in re.findall(STRING, arguments)]
        if kind == "files":
            yield from (normal(base / name) for name in names if not dependency_named(name))
        elif folders := [n for n in names if n not in ("dir", "include") and "*" not in n]:
            yield from self._archives(normal(base / folders[0]))

    def _archives(self, folder: Path) -> Iterator[Path]:
        for child in self.poms.inputs.children(folder):
            if child.suffix in (".jar", ".aar"):
                yield child
            elif child.is_dir() and not child.is_symlink():
                yield from self._archives(child)


def _with_usual_configurations(script: str) -> str:
    """A script's own configuration counts for main and test, if it may feed their classpath."""
    words = {word for line in _FEEDS.findall(script) for word in re.findall(r"\w+", line)}

    def usual(line: re.Match[str]) -> str:
        is_own = line[1] in words and not _DECLARATION.match(line[0].lstrip())
        is_own &= not re.search("(?i)runtime|processor|extendsFrom", line[1])
        return f"compileOnly{line[2]}; testCompileOnly{line[2]}" if is_own else line[0]

    return re.sub(r"""(?m)^[ \t]*(\w+)([ \t(]+(?:["']|libs\.)[^\n{]*)$""", usual, script)


def names_projects(script: str) -> int:
    return len(_PROJECT.findall(script))


def _strict(dependency: Dependency) -> Dependency:
    return replace(dependency, version=dependency.version.removesuffix(STRICT) + STRICT)
