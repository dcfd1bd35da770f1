"""What source code may use, judged by its words: Kotlin, Scala, Groovy, JSP, or damaged Java."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.mentions.kinds import Kind
from upgradej_lint.checks.evolution.waitset.mentions.reach import Reach
from upgradej_lint.checks.evolution.waitset.mentions.texts import NameIndex, Text
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State, Visibility
from upgradej_lint.lazy import lazy
from upgradej_lint.syntax.names import NameKind

# Strings stay, since they may hold templates and names for reflection.
_COMMENT: Final = re.compile(
    r'(""".*?"""|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])*\')|(?<![:\\])//[^\n]*|(?<!\S)/\*.*?\*/',
    re.DOTALL,
)
_DECLARED: Final = re.compile(
    r"\b(?:fun|val|var|def|class|object|interface|trait|typealias|type|given)\s+"
    r"(?:<[^=(\n]*?>\s*)?(?:[\w<>?*, ]+\.)*`?(\w+)"
)
_PACKAGE: Final = re.compile(r"^\s*package\s+(?:object\s+)?([\w.`]+)", re.MULTILINE)
_RENAMING: Final = re.compile(r"^.*\b(?:typealias|type|export)\s.*$", re.MULTILINE)
_INDEX, _CALL = r"[\w)\]]\[", r"[\w)\]]\s*[({]"
_ARITHMETIC: Final = {"plus": r"\+", "minus": "-", "compareTo": "[<>]", "iterator": r"\bfor\b"}
_ITERATION: Final = dict.fromkeys(("next", "hasNext"), r"\bfor\b")
# The methods that a language calls without their name, with the signs that may stand for each.
_OPERATORS: Final = {
    Kind.KOTLIN: _ARITHMETIC | _ITERATION | {
        "get": _INDEX, "set": _INDEX, "invoke": _CALL, "contains": r"\bin\b", "times": r"\*",
        "div": "/", "rem": "%", "not": "!", "inc": r"\+\+", "dec": "--", "unaryMinus": "-",
        "unaryPlus": r"\+", "rangeTo": r"\.\.", "rangeUntil": r"\.\.<", "plusAssign": r"\+=",
        "minusAssign": "-=", "timesAssign": r"\*=", "divAssign": "/=", "remAssign": "%=",
        "getValue": r"\bby\b", "setValue": r"\bby\b", "provideDelegate": r"\bby\b",
        **{f"component{n}": r"\(\s*\w+[^()]*,[^()]*\)\s*(?:=|->|in\b)" for n in range(1, 10)},
    },
    Kind.SCALA: {
        "apply": _CALL, "update": r"\)\s*=", "unapply": r"\bcase\b", "unapplySeq": r"\bcase\b",
        **dict.fromkeys(("foreach", "map", "flatMap", "withFilter"), r"\bfor\b"),
    },
    Kind.DYNAMIC: _ARITHMETIC | {
        "getAt": _INDEX, "putAt": _INDEX, "call": _CALL, "leftShift": "<<", "rightShift": ">>",
        "multiply": r"\*", "div": "/", "mod": "%", "power": r"\*\*", "and": "&", "or": r"\|",
        "xor": r"\^", "negative": "-", "next": r"\+\+", "previous": "--", "asType": r"\bas\b",
        "isCase": r"\b(?:case|in)\b", "asBoolean": r"\b(?:if|while|assert)\b",
    },
}  # fmt: skip


class Code(Text):
    """With `is_damaged`, even what looks like a comment may be code."""

    def __init__(self, path: str, text: str, kind: Kind, *, is_damaged: bool = False) -> None:
        if not is_damaged:
            text = _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
        super().__init__(path, text)
        self.kind, self.is_damaged = kind, is_damaged

    @lazy
    def declared(self) -> set[str]:
        return set(_DECLARED.findall(self.text))

    @lazy
    def package(self) -> str:
        """Scala may give it in several clauses."""
        return ".".join(_PACKAGE.findall(self.text)).replace("`", "")

    def sees(self, package: str) -> bool:
        """Scala can put a package's name together from parts, so the last part has to do."""
        return not package or self.spells(package.rpartition(".")[2])


def _is_used_unnamed(entry: Entry) -> bool:
    is_inherited = entry.needs_implementing or entry.may_implement or entry.is_functional
    is_operator = any(entry.name in each for each in _OPERATORS.values())
    return is_operator or (entry.is_overridable and is_inherited)


class CodeHolds:
    """For files that can use each other, since one may pass on what it has from Java."""

    def __init__(self, files: Sequence[Code], subjects: Subjects, reach: Reach) -> None:
        self._files, self._subjects, self._reach = files, subjects, reach
        self._is_reached: dict[str, bool] = {}

    def holds(self) -> Iterator[Hold]:
        paths = {each.path for each in self._files}
        entries = self._subjects.entries.values() if self._files else ()
        index = NameIndex(
            (None if e.path in paths or _is_used_unnamed(e) else e.name, e) for e in entries
        )
        for file in self._files:
            cause = Cause.UNREAD if file.is_damaged else Cause.UNRESOLVED
            what = "could not be parsed" if file.is_damaged else "is not resolved"
            for entry in file.among(index):
                if word := self._trace(file, entry):
                    reason = f"this file {what}, and may need it where it has `{word}`"
                    yield file.site(word).doubt(cause, reason, entry.key)

    def _trace(self, file: Code, entry: Entry) -> str | None:
        """The word by which the file may depend on the entry."""
        if entry.path == file.path:
            return entry.name
        if file.kind is Kind.SCRIPT and not re.search("buildSrc|build-logic", entry.path):
            return None
        if entry.visibility is Visibility.FILE and file.kind is not Kind.DYNAMIC:
            return None
        if entry.state is State.DEPRECATED and (word := self._use(file, entry)):
            return word
        return self._inheritance(file, entry) if entry.is_overridable else None

    def _use(self, file: Code, entry: Entry) -> str | None:
        if entry.kind in (NameKind.TYPE, NameKind.CONSTRUCTOR):
            is_top_level = entry.holder.rpartition(".")[0] == entry.package
            is_in_sight = file.sees(entry.package) if is_top_level else self._reaches(file, entry)
            return entry.name if file.spells(entry.name) and is_in_sight else None
        word = self._spelling(file, entry)
        if word is None:
            return None
        if file.kind in (Kind.DYNAMIC, Kind.SCRIPT) and entry.visibility is not Visibility.FILE:
            # An operator's sign is everywhere, so it counts only near the class.
            return word if word[0].isalpha() or self._reaches(file, entry) else None
        if entry.visibility is Visibility.PACKAGE and not file.sees(entry.package):
            return None
        if entry.visibility is Visibility.FILE or (entry.is_static and file.kind is not Kind.JAVA):
            names = self._reach.subclasses(entry.class_name)
            return (
                None if names.isdisjoint(file.words) and names.isdisjoint(self._renamed) else word
            )
        return word if self._reaches(file, entry) else None

    def _spelling(self, file: Code, entry: Entry) -> str | None:
        if file.spells(entry.name):
            return entry.name
        if file.kind in (Kind.JAVA, Kind.SCALA) or not (word := file.as_property(entry)):
            sign = _OPERATORS.get(file.kind, {}).get(entry.name)
            found = re.search(sign, file.text) if sign else None
            return found and found[0].lstrip("_")[-1 if sign in (_INDEX, _CALL) else 0 :].strip()
        return word

    def _inheritance(self, file: Code, entry: Entry) -> str | None:
        """A subclass or a lambda can depend on a method that it never names."""
        if entry.needs_implementing or entry.may_implement:
            named = self._reach.subclasses(entry.class_name) & file.words
            if named:
                return min(named)
        if entry.is_functional and self._reaches(file, entry):
            signs = r"->|::" if file.kind is Kind.JAVA else r"->|::|=>|\{|\b_\b"
            return found[0] if (found := re.search(signs, file.text)) else None
        return None

    def _reaches(self, file: Code, entry: Entry) -> bool:
        leading = self._reach.leading_to(entry.class_name)
        if leading is None:
            return True
        is_apart = file.kind is Kind.JAVA and not file.sees(entry.package)
        if is_apart and entry.class_name in file.declared:
            # Java passes nothing on without naming its type, and this one may be a namesake.
            return bool((leading & file.words) - {entry.class_name})
        if not leading.isdisjoint(file.words):
            return True
        if entry.class_name not in self._is_reached:
            reached = any(not leading.isdisjoint(each.words) for each in self._files)
            self._is_reached[entry.class_name] = reached
        return self._is_reached[entry.class_name] and file in self._borrowing

    @lazy
    def _borrowing(self) -> set[Code]:
        """The files that spell a name which another of them declares."""
        counts = Counter(name for file in self._files for name in file.declared)
        return {
            file
            for file in self._files
            if any(counts[word] > (word in file.declared) for word in file.words)
        }

    @lazy
    def _renamed(self) -> set[str]:
        """The words of the aliases that one file declares for all."""
        lines = (line for file in self._files for line in _RENAMING.findall(file.text))
        return Text("", " ".join(lines)).words
