"""What kind of file can name Java code, and how."""

import re
from enum import Enum
from pathlib import PurePath
from typing import Final


class Kind(Enum):
    """A language is `DYNAMIC` if a call in it needs no declared type."""

    NOTHING = "nothing"
    JAVA = "Java"
    KOTLIN = "Kotlin"
    SCALA = "Scala"
    DYNAMIC = "dynamic"
    SCRIPT = "build script"
    ARCHIVE = "archive"
    RESOURCE = "resource"


_BY_SUFFIX: Final = {
    suffix: kind
    for kind, suffixes in {
        Kind.JAVA: "java jsh jte",
        Kind.KOTLIN: "kt kts kte",
        Kind.SCALA: "scala sc",
        Kind.DYNAMIC: "groovy gvy gsp tpl aj jsp jspf jspx tag tagx clj cljc bsh drl mvel xtend",
        Kind.SCRIPT: "gradle sbt",
        Kind.ARCHIVE: "jar war ear aar jmod zip",
        Kind.NOTHING: "md markdown adoc asciidoc rst apt tex pdf rtf odt docx patch diff log orig "
        "sarif png jpg jpeg gif ico bmp webp svg psd ttf otf woff woff2 eot mp3 mp4 ogg wav css",
    }.items()
    for suffix in suffixes.split()
}
_PROSE_NAME: Final = re.compile(
    r"(?:readme|changes|change-?log|release[-_]?notes|news|history|licen[sc]e|notice|authors"
    r"|contributing|todo)\b.*|package\.html|overview\.html|\.?ujlint[.-].*|lombok\.config"
    r"|(?:pmd|spotbugs|findbugs|checkstyle|clirr|revapi|japicmp|rat)\W.*(?:exclu|suppress|ignor).*",
    re.IGNORECASE,
)
_PROSE_FOLDER: Final = re.compile(r"/(?:src/(?:changes|site|main/javadoc)|doc-files)/")
_TEXTS: Final = ("txt", "html", "htm", "out")
# Lists of what a linter may pass over, and ujlint's own reports. Nothing loads what they name.
_INERT: Final = re.compile(
    rb"<(?:FindBugsFilter|suppressions|BugCollection|ruleset)\b|ujlint-waitset-export|ujlint-format"
    rb'|\A# ujlint baseline|\A\{\s*"version": \d+,\s*"(?:entries|findings|classes)"'
)


def kind_of(path: str) -> Kind:
    """By its name alone. Plain text and HTML are prose, unless they can be on a classpath."""
    name, place = PurePath(path).name, path.replace("\\", "/")
    suffix = name.rpartition(".")[2].lower() if "." in name else ""
    if name.endswith(".gradle.kts"):
        return Kind.SCRIPT
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    is_shipped = re.search(r"/(?:resources?|res|webapp|templates?|META-INF|WEB-INF|src)/|!/", place)
    if (_PROSE_NAME.fullmatch(name) and "/resources/" not in place) or _PROSE_FOLDER.search(place):
        return Kind.NOTHING
    return Kind.NOTHING if suffix in _TEXTS and not is_shipped else Kind.RESOURCE


def is_inert(text: bytes) -> bool:
    return _INERT.search(text, 0, 4000) is not None
