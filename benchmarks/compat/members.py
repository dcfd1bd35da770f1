"""Changes to one field, method or constructor, crossed with the places where it can stand."""

from collections.abc import Iterator
from itertools import combinations, product

from compat.pair import Pair, both_ways

BODY = "{ throw new Error(); }"
_CLASSES = (
    "public class A { # }",
    "public final class A { # }",
    "public abstract class A { # }",
    "public class A { private A(char a, char b, char c) {} # }",
    "public sealed class A permits B { # } ¶ final class B extends A {}",
    "public class O { public static class A { # } }",
    "public class O { public class A { # } }",
    "public class O { protected static class A { # } }",
)
_INHERITED = (
    "class H { # } ¶ public class A extends H {}",
    "class H { # } ¶ public final class A extends H {}",
    "public sealed class A permits B { # } ¶ public non-sealed class B extends A {}",
    "public enum A { X; # }",
)
_RECORD = "public record A() { # }"
_HIDDEN = ("class A { # }", "public class O { private static class A { # } }")
_INTERFACE = "public interface A { # }"
_SEALED = "public sealed interface A permits B { # } ¶ abstract non-sealed class B implements A {}"

_TYPES = (
    "int|long", "short|int", "char|int", "float|double", "int|Integer", "long|Integer",
    "int|Object", "Integer|Number", "String|Object", "String|CharSequence", "String|Integer",
    "String[]|Object[]", "List<String>|Collection<String>",
)  # fmt: skip
_LISTS = (
    "List", "List<?>", "List<Object>", "List<Number>", "List<Integer>", "List<? extends Number>",
    "List<? extends Integer>", "List<? super Number>", "List<? super Integer>",
)  # fmt: skip
_WILDCARDS = (
    *map("|".join, combinations(_LISTS, 2)),
    "List<?>|List<? extends Object>",
    "List<List<String>>|List<? extends List<String>>",
    "Map<String, Integer>|Map<Integer, String>",
)
BOUNDS = (
    "T|T extends Object", "T|T extends Number", "T extends Number|T extends Integer",
    "T extends Number|T extends CharSequence", "T extends Number|T extends Number & Comparable<T>",
    "T|T extends Object & Serializable", "T extends Comparable<T>|T extends Comparable<? super T>",
    "T extends CharSequence & Serializable|T extends Serializable & CharSequence",
    "T extends Number|T extends Number & Serializable", "T|T, U", "T, U|U, T",
    "T, U|T, U extends T",
)  # fmt: skip
_THROWS = (
    "|throws IOException", "|throws Exception", "|throws Throwable", "|throws RuntimeException",
    "|throws Error", "|throws UncheckedIOException", "throws IOException|throws Exception",
    "throws IOException|throws FileNotFoundException", "throws Exception|throws Throwable",
    "throws IOException|throws IOException, FileNotFoundException",
    "throws IOException|throws IOException, InterruptedException",
    "throws IOException|throws IOException, IllegalStateException",
    "throws Exception|throws Exception, IOException", "throws IOException|throws RuntimeException",
    "throws IOException, InterruptedException|throws InterruptedException, IOException",
)  # fmt: skip
# `~` is the result and name of a method, or the name of a constructor.
_SIGNATURES = {
    "parameters": [
        *(f"~(«{change}» a)" for change in _TYPES),
        "~(«|int a»)", "~(int «a|b»)", "~(«|final» int a)", "~(«int a, String b|String b, int a»)",
    ],
    "varargs": [
        "~(«String[]|String...» a)", "~(«String|String...» a)", "~(int a«|, int... b»)",
        "~(«String|Object»... a)", "~(int a, «int[]|int...» b)",
    ],
    "wildcards": [f"~(«{change}» a)" for change in _WILDCARDS],
    "method-generics": [
        *(f"<«{change}»> ~({uses})" for change in BOUNDS for uses in ("T a", "List<T> a")),
        "«|<T>» ~()", "«|<T>» ~(«Object|T» a)", "«|<T>» ~(List<«?|T»> a)", "<«T|U»> ~(«T|U» a)",
        "«|<T extends Number>» ~(«Number|T» a)", "«|<T>» ~(«List|List<T>» a)",
        "<T, U> ~(«T a, U b|U a, T b»)", "<«T, U|U, T»> ~(«T a, U b|U a, T b»)",
        "<T> ~(List<«T|? extends T»> a)", "<T> ~(List<«T|? super T»> a, T b)",
    ],
    "exceptions": [
        *(f"~() «{change}»" for change in _THROWS),
        "<E extends Exception> ~() throws «E|Exception»",
        "<«E|X» extends Exception> ~() throws «E|X»",
    ],
}  # fmt: skip
_RESULTS = {
    "results": [f"«{change}» m()" for change in (*_TYPES, "void|int", "void|String")],
    "wildcards": [f"«{change}» m()" for change in _WILDCARDS],
    "method-generics": [
        *(f"<«{change}»> T m(T a)" for change in BOUNDS),
        "«Object|<T> T» m()", "«List|<T> List<T>» m()", "<T> List<«T|? extends T»> m(T a)",
    ],
}  # fmt: skip
_ACCESS = ("public", "protected", "", "private")


def _methods(signature: str) -> Iterator[str]:
    for place, modifiers in product((*_CLASSES, *_INHERITED, _RECORD), ("public", "protected")):
        yield place.replace("#", f"{modifiers} {signature} {BODY}")
    for place, modifiers in product(_CLASSES[:2], ("public static", "public final", "")):
        yield place.replace("#", f"{modifiers} {signature} {BODY}")
    for place in _HIDDEN:
        yield place.replace("#", f"public {signature} {BODY}")
    for access in _ACCESS[:2]:
        yield f"public abstract class A {{ {access} abstract {signature}; }}"
    for place in (_INTERFACE, _SEALED):
        yield place.replace("#", f"{signature};")
        for modifier in ("default", "static"):
            yield place.replace("#", f"{modifier} {signature} {BODY}")


def _constructors(signature: str) -> Iterator[str]:
    for place, access in product(_CLASSES, _ACCESS[:2]):
        if "permits" not in place:
            yield place.replace("#", f"{access} {signature} {{}}")


def _modifier_changes() -> Iterator[tuple[str, str]]:
    accesses = [f"«{old}|{new}»" for old, new in combinations(_ACCESS, 2)]
    for place in (*_CLASSES, *_INHERITED):
        for kind, member in (
            ("methods", f"void m() {BODY}"),
            ("fields", "int f = Integer.signum(1);"),
        ):
            changes = [*accesses, *(f"{access} static" for access in accesses[:2])]
            for access in _ACCESS[:3]:
                changes += [f"{access} «|{word}»" for word in ("static", "final")]
                changes.append(f"{access} static «|final»")
                for static in ("", "static"):
                    yield kind, place.replace("#", f"«|{access} {static} {member}»")
            changes.append("public «|synchronized»" if kind == "methods" else "public «|volatile»")
            for modifiers in changes:
                yield kind, place.replace("#", f"{modifiers} {member}")
        for other in ("String a", "Integer a", "long a", "int a, int b"):
            overloads = f"public void m(CharSequence a) {{}} «|public void m({other}) {{}}»"
            yield "overloads", place.replace("#", overloads)
        for constant in ("int K = «1|2»", 'String K = «"a"|"b"»', "int K = «1|Integer.signum(1)»"):
            yield "fields", place.replace("#", f"public static final {constant};")
    for place in _CLASSES:
        for access in accesses:
            yield "constructors", place.replace("#", f"{access} A() {{}}")
        for access in _ACCESS:
            yield "constructors", place.replace("#", f"«|{access} A() {{}}»")
            yield "constructors", place.replace("#", f"«|{access} A(int a) {{}}»")
            yield "constructors", place.replace("#", f"public A() {{}} «|{access} A(int a) {{}}»")


def _templates() -> Iterator[tuple[str, str]]:
    for kind, signatures in _SIGNATURES.items():
        for signature in signatures:
            yield from ((kind, each) for each in _methods(signature.replace("~", "void m")))
            yield from ((kind, each) for each in _constructors(signature.replace("~", "A")))
    for kind, signatures in _RESULTS.items():
        yield from ((kind, each) for signature in signatures for each in _methods(signature))
    modifiers = ("public", "public static", "protected", "public final")
    for change, place, words in product(
        (*_TYPES, *_WILDCARDS), _CLASSES[:2] + _INHERITED, modifiers
    ):
        value = "«{}|{}»".format(*(f"(new {_erased(t)}[1])[0]" for t in change.split("|")))
        value = value.replace("[][1]", "[1][]")
        yield "field-types", place.replace("#", f"{words} «{change}» f = {value};")
    yield from _modifier_changes()


def _erased(type_name: str) -> str:
    return type_name.partition("<")[0]


def pairs() -> Iterator[Pair]:
    for kind, template in _templates():
        yield from both_ways(kind, template)
