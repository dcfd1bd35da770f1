"""The modules of a Gradle build. A script is a program: only its usual literal forms are read."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.builds.catalogs import Catalog, dependency_named, read_catalog
from upgradej_lint.workspace.builds.inputs import Inputs, normal
from upgradej_lint.workspace.builds.model import Build, Dependency, Key, Module, release_named
from upgradej_lint.workspace.builds.poms import Poms

_STRING: Final = r"""["']([^"'\n]*)["']"""
_STRINGS: Final = r"""((?:[\s,]*["'][^"'\n]*["'])+)"""
_TEXT_OR_COMMENT: Final = re.compile(
    r"""("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|//[^\n]*|/\*.*?(?:\*/|\Z)""", re.DOTALL
)
_INCLUDE: Final = re.compile(rf"\binclude[\s(]*{_STRINGS}")
_MOVED: Final = re.compile(rf"project\({_STRING}\)\.projectDir\s*=[^\"'\n]*{_STRING}")
_VARIABLE: Final = re.compile(r"""\b(\w+)["'\]]*\s*=\s*(?:["']([^"'\n]*)["']|(\d[\d.]*))""")
_PROPERTY: Final = re.compile(r"^[ \t]*([\w.]+)[ \t]*[=:][ \t]*(\S+)", re.MULTILINE)
_DECLARATION: Final = re.compile(
    r"\b(?:api|implementation|compile|compileOnly|compileOnlyApi|mavenBom"
    r"|[a-z]\w*(?:Api|Implementation|Compile|CompileOnly))\b[\"']?[\s(]+((?:,\s*|[^\n;{}]|\{[\w.()]+\})*)"
)
_NAMED: Final = re.compile(rf"\b(group|name|version)\s*[:=]\s*{_STRING}")
_FOLDERS: Final = re.compile(
    rf"\b(java|resources)\s*[.{{]\s*(?:srcDirs?|setSrcDirs)(?:[\s(\[=+]|listOf|setOf)*{_STRINGS}"
)
_BOOT: Final = re.compile(rf"""["']org\.springframework\.boot["'][\s)]*version[\s(]*{_STRING}""")
# The first kind that a script has decides, as it does for javac.
_RELEASES: Final = (
    r"\b(?:options\.)?release(?:\.set\s*\(|\s*=)",
    r"\bsourceCompatibility\s*[=( ]",
    r"\bJavaLanguageVersion\.of\s*\(",
    r"\bjvmToolchain\s*\(",
)
_VALUE: Final = r"""\s*(?:JavaVersion\.(?:VERSION_|toVersion\())?["']?\$?\{?([\w.]+)"""


def read_gradle(folder: Path, poms: Poms) -> Build:
    inputs = poms.inputs
    catalog = read_catalog(folder / "gradle/libs.versions.toml", inputs)
    root = _script(folder, "build", inputs)
    shared = dict(_PROPERTY.findall(inputs.text(folder / "gradle.properties"))) | _variables(root)
    shared |= {f"libs.versions.{name}": version for name, version in catalog.versions.items()}
    conventions = "\n".join(_conventions(folder, inputs))
    modules = []
    for place in _projects(folder, inputs):
        own = _script(place, "build", inputs)
        script = f"{own}\n{conventions}" if place == folder else own
        variables = shared | _variables(script)
        # The root's and the conventions' platforms usually hold for every project.
        around = f"{script}\n{root}\n{conventions}"
        managed = _platforms(around, variables, catalog, poms)
        declared = [d for d in _declared(script, variables, catalog) if d.scope != "import"]
        versioned = (
            replace(d, version=d.version or managed.get(d.key, d).version) for d in declared
        )
        modules.append(
            Module(
                place,
                (place / "src/main/java", place / "src/test/java", *_folders(place, own, "java")),
                _folders(place, own, "resources"),
                _release(script, variables) or _release(around, variables),
                tuple(versioned),
                managed,
            )
        )
    return Build("Gradle", tuple(modules))


def _script(folder: Path, name: str, inputs: Inputs) -> str:
    return _code(folder / f"{name}.gradle", inputs) or _code(folder / f"{name}.gradle.kts", inputs)


def _code(path: Path, inputs: Inputs) -> str:
    data = inputs.text(path)
    code = _TEXT_OR_COMMENT.sub(lambda match: match[1] or " ", data)
    if "\0" in code:
        inputs.pass_over(path, "not a text file")
        return ""
    return code


def _conventions(folder: Path, inputs: Inputs) -> Iterator[str]:
    for build in ("buildSrc", "build-logic"):
        for language in ("groovy", "kotlin"):
            for path in inputs.children(folder / build / "src/main" / language):
                if path.name.endswith((".gradle", ".gradle.kts")):
                    yield _code(path, inputs)


def _projects(folder: Path, inputs: Inputs) -> list[Path]:
    settings = _script(folder, "settings", inputs)
    moved = {name.strip(":"): place for name, place in _MOVED.findall(settings)}
    lists = _INCLUDE.findall(settings)
    names = [name.strip(":") for listed in lists for name in re.findall(_STRING, listed)]
    places = (moved.get(name, name.replace(":", "/")) for name in names)
    relative = (re.sub(r"^\$\{?(?:rootDir|settingsDir)\}?/", "", place) for place in places)
    return list(dict.fromkeys([folder, *(normal(folder / p) for p in relative if "$" not in p)]))


def _variables(script: str) -> dict[str, str]:
    return {name: text or number for name, text, number in _VARIABLE.findall(script)}


def _value(expression: str, variables: dict[str, str]) -> str | None:
    name = re.sub(
        r"^(?:(?:rootProject|project|ext)\.)+|(?:\.(?:get|toInt\w*)(?:\(\))?)+$", "", expression
    )
    return variables.get(name)


def _expand(text: str, variables: dict[str, str]) -> str:
    return re.sub(
        r"\$\{([^{}]+)\}|\$(\w+)", lambda m: _value(m[1] or m[2], variables) or m[0], text
    )


def _release(script: str, variables: dict[str, str]) -> int | None:
    for form in _RELEASES:
        stated = (_value(text, variables) or text for text in re.findall(form + _VALUE, script))
        if releases := list(filter(None, map(release_named, stated))):
            return max(releases)
    return None


def _folders(place: Path, script: str, kind: str) -> tuple[Path, ...]:
    lists = (listed for found, listed in _FOLDERS.findall(script) if found == kind)
    return tuple(normal(place / name) for each in lists for name in re.findall(_STRING, each))


def _declared(script: str, variables: dict[str, str], catalog: Catalog) -> Iterator[Dependency]:
    """A platform has the scope `import`, as a BOM has in a POM."""
    for match in _DECLARATION.finditer(script):
        arguments = match[1]
        is_platform = re.search(r"^mavenBom|\b(?:platform|enforcedPlatform)\s*\(", match[0])
        notations = re.findall(_STRING, arguments)
        if "name" in (named := dict(_NAMED.findall(arguments))):
            notations = [":".join(named.get(key, "") for key in ("group", "name", "version"))]
        found = list(filter(None, (dependency_named(_expand(n, variables)) for n in notations)))
        for accessor in re.findall(r"\blibs\.([\w.]+)", arguments):
            found += catalog.libraries.get(accessor.removesuffix(".get"), ())
        yield from (replace(each, scope="import") if is_platform else each for each in found)


def _platforms(
    script: str, variables: dict[str, str], catalog: Catalog, poms: Poms
) -> dict[Key, Dependency]:
    boms = [each for each in _declared(script, variables, catalog) if each.scope == "import"]
    if "io.spring.dependency-management" in script and (boot := _BOOT.search(script)):
        version = _expand(boot[1], variables)
        boms.append(Dependency("org.springframework.boot", "spring-boot-dependencies", version))
    managed: dict[Key, Dependency] = {}
    for bom in boms:
        managed = poms.imported(bom) | managed
    return managed
