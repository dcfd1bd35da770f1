"""Changes to types and to how they inherit, crossed with the kinds of type they can happen to."""

from collections.abc import Iterator
from itertools import combinations, product

from compat.members import BODY, BOUNDS
from compat.pair import Pair, both_ways

_OPENNESS = ("", "final", "abstract")


def _types() -> Iterator[str]:
    kinds = ("class A {}", "final class A {}", "abstract class A {}", "interface A {}",
             "enum A { X }", "record A() {}", "@interface A {}", "class A { private A() {} }",
             "final class A { private A() {} }", "abstract class A { private A() {} }")  # fmt: skip
    for old, new in combinations(kinds, 2):
        yield f"public «{old}|{new}»"
        yield f"«{old}|{new}» ¶ public class O {{}}"
    for kind in kinds:
        yield f"«|public» {kind}"
        for access in ("public", ""):
            yield f"«|{access} {kind}» ¶ public class O {{}}"
        for outer in ("public class O", "public final class O"):
            yield f"{outer} {{ public «|static» {kind} }}"
            for change in ("public|protected", "protected|", "public|private", "|private"):
                yield f"{outer} {{ «{change}» static {kind} }}"


def _class_generics() -> Iterator[str]:
    heads = ("public class A", "public final class A", "public abstract class A")
    members = ("", f"public T get() {BODY}", "public void set(T a) {}", "public T f;",
               "public void all(List<T> a) {}")  # fmt: skip
    for change in BOUNDS:
        yield from (f"{head}<«{change}»> {{ {body} }}" for head, body in product(heads, members))
        yield f"public interface A<«{change}»> {{ T m(T a); }}"
        yield f"public record A<«{change}»>(T a) {{}}"
        yield f"class H<«{change}»> {{}} ¶ public class A {{}}"
    for head in heads:
        for member in (f"public # get() {BODY}", "public void set(# a) {}", "public # f;"):
            for parameters, use in (("«|<T>»", "«Object|T»"), ("<«T|U»>", "«T|U»"),
                                    ("<T>", "«Object|T»"), ("<T, U>", "«T|U»"),
                                    ("<«T, U|U, T»>", "«T|U»"), ("«|<T>»", "List<String>"),
                                    ("<T>", "List<«T|? extends T»>"), ("«|<T>»", "int"),
                                    ("<T extends Number>", "«Number|T»")):  # fmt: skip
                yield f"{head}{parameters} {{ {member.replace('#', use)} }}"
            for access, change in product(("public", ""), ("<String>|<Integer>", "|<Object>")):
                above = f"{access} class H<T> {{ {member.replace('#', 'T')} }}"
                yield f"{above} ¶ {head} extends H«{change}» {{}}"


def _inheritance() -> Iterator[str]:
    members = ("public void m() {}", "protected void m() {}", "public static void m() {}",
               "public int f;", "public static int f;",
               "public void m() throws IOException {}")  # fmt: skip
    for access, openness in product(("public", ""), _OPENNESS):
        above, below = f"{access} class H", f"public {openness} class A"
        for member in members:
            yield f"{above} {{ «|{member}» }} ¶ {below} extends H {{ «{member}|» }}"
            yield f"{above} {{ {member} }} ¶ {below} extends H {{ «{member}|» }}"
            yield f"{above} {{ {member} }} ¶ {below} «|extends H» {{ «{member}|» }}"
            yield f"{above} {{ {member} }} ¶ {below} «|extends H» {{}}"
            yield f"{above} {{ {member} }} ¶ class M extends H {{}} ¶ {below} extends «H|M» {{}}"
        for inherited, own in (
            (f"public Object m() {BODY}", f"public String m() {BODY}"),
            ("public void m() throws IOException {}", "public void m() {}"),
            ("protected void m() {}", "public void m() {}"),
            ("public void m() {}", "public final void m() {}"),
            ("public int f;", "public String f;"),
            ("public int f;", "private int f;"),
            ("public int f;", "public static int f;"),
            ("public Object f;", "public String f;"),
        ):
            yield f"{above} {{ {inherited} }} ¶ {below} extends H {{ «|{own}» }}"
        face = f"{access} interface I"
        yield f"{face} {{ void m(); }} ¶ {below} «|implements I» {{ public void m() {{}} }}"
        yield f"{face} {{ default void m() {{}} }} ¶ {below} «|implements I» {{}}"
        own = "«public void m() {}|»"
        yield f"{face} {{ default void m() {{}} }} ¶ {below} implements I {{ {own} }}"
        yield f"{below} «|implements Runnable» {{ public void run() {{}} }}"
        yield f"{below} «|implements Serializable» {{}}"
        yield f'{below} {{ «|public String toString() {{ return ""; }}» }}'
        for old, new in combinations(("Exception", "IOException", "RuntimeException", "Error"), 2):
            yield f"{access} {openness} class A extends «{old}|{new}» {{}}"


def _abstract_methods() -> Iterator[str]:
    forms = ("", "void m();", "default void m() {}", "static void m() {}", "private void m() {}")
    for (old, new), other in product(combinations(forms, 2), ("", "void n();")):
        body = f"{{ {other} «{old}|{new}» }}"
        yield f"public interface A {body}"
        yield f"interface H {body} ¶ public interface A extends H {{}}"
        yield f"interface H {body} ¶ public abstract class A implements H {{}}"
        sealed = f"public sealed interface A permits B {body}"
        yield f"{sealed} ¶ public non-sealed interface B extends A {{}}"
        own = "public void n() {} public void m() {}"
        yield f"{sealed} ¶ final class B implements A {{ {own} }}"
    for form, access in product(forms[:4], ("public", "")):
        above = f"{access} interface H"
        yield f"{above} {{ {form} }} ¶ public interface A «|extends H» {{ void n(); }}"
        yield f"{above} {{ {form} }} ¶ public interface A extends H {{ «|void m();» }}"
        yield f"{above} {{ «|{form}» }} ¶ public interface A extends H {{ «{form}|» }}"
    for method in ("String toString()", "boolean equals(Object a)", "Object clone()"):
        yield f"public interface A {{ void n(); «|{method};» }}"
    for access, made in product(("public", "protected"), ("", "A() {}", "protected A() {}")):
        for old in ("", f"{access} void m() {{}}"):
            yield f"public abstract class A {{ {made} «{old}|{access} abstract void m();» }}"


def _sealed() -> Iterator[str]:
    for (head, verb), access in product(
        (("interface", "implements"), ("abstract class", "extends"), ("class", "extends")),
        ("public", ""),
    ):
        leaf = f"{access} final class B {verb} A {{}}"
        yield f"public «|sealed» {head} A «|permits B» {{}} ¶ {leaf}"
        root = f"public sealed {head} A permits"
        for modifier, seen in product(("final", "non-sealed"), ("public", "")):
            other = f"{seen} {modifier} class C"
            yield f"{root} B«|, C» {{}} ¶ {leaf} ¶ «|{other} {verb} A {{}}»"
            yield f"{root} «B, C|C, B» {{}} ¶ {leaf} ¶ {other} {verb} A {{}}"
        yield f"{root} B {{}} ¶ {access} «final|non-sealed» class B {verb} A {{}}"
        middle = f"{access} «final|sealed» class B {verb} A «|permits C» {{}}"
        yield f"{root} B {{}} ¶ {middle} ¶ «|public final class C extends B {{}}»"
        if head != "interface":
            yield f"public «|sealed» {head} A «|permits B» {{ A() {{}} }} ¶ {leaf}"


def _enums_and_records() -> Iterator[str]:
    for declaration in (
        "enum A { X«|, Y» }", "enum A { «X, Y|Y, X» }", "enum A { «X|Y» }", "enum A { X «|{}» }",
        "enum A { X«|(1)»; «|A(int a) {}» }", "enum A «|implements Cloneable» { X }",
        "record A(int a«|, int b») {}", "record A(int «a|b») {}", "record A(«int|long» a) {}",
        "record A(«int a, String b|String b, int a») {}",
        "record A(«int a, int b|int b, int a») {}",
        "record A(int a«|, int b») { «|public A(int a) { this(a, 0); }» }",
        "record A(int a) { «|public A {}» }", "record A(«int[]|int...» a) {}",
        "record A(int a) { «|public int a() { return a; }» }",
        "record A(List<«Number|? extends Number»> a) {}",
        "«record A(int a) {}|final class A { public A(int a) {} public int a() { return 0; } }»",
    ):  # fmt: skip
        yield f"public {declaration}"
        yield f"public class O {{ public static {declaration} }}"
        yield f"public class O {{ static {declaration} }}"


def _annotations() -> Iterator[str]:
    elements = (
        "",
        "int v();",
        "int v() default 1;",
        "int v() default 2;",
        "long v();",
        "int[] v();",
    )
    targets = ("ElementType.FIELD", "ElementType.TYPE", "ElementType.TYPE_USE",
               "ElementType.FIELD, ElementType.METHOD", "ElementType.ANNOTATION_TYPE")  # fmt: skip
    for old, new in combinations(elements, 2):
        for other in ("", 'String s() default "";'):
            yield f"public @interface A {{ {other} «{old}|{new}» }}"
    for old, new in combinations(("", *(f"@Target({{{each}}})" for each in targets)), 2):
        yield f"«{old}|{new}» public @interface A {{}}"
    yield "«|@Repeatable(B.class)» public @interface A {} ¶ public @interface B { A[] value(); }"
    yield "«|@Retention(RetentionPolicy.RUNTIME)» public @interface A {}"
    yield "«|@Deprecated» public @interface A {}"


def pairs() -> Iterator[Pair]:
    for kind, templates in {
        "types": _types(),
        "class-generics": _class_generics(),
        "inheritance": _inheritance(),
        "abstract-methods": _abstract_methods(),
        "sealed": _sealed(),
        "enums-records": _enums_and_records(),
        "annotations": _annotations(),
    }.items():
        for template in templates:
            yield from both_ways(kind, template)
