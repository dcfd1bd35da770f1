"""The two front ends give the same tree, offsets included, or javalang says that it cannot."""

import random
import re
import sys

import msgspec
import pytest

from support.projects import REPOSITORY
from upgradej_lint.readers.decoding import read_source
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source

FILES = [
    "",
    "// nothing but a comment",
    "/** Docs. */ @Deprecated @a.B(1) package p.q;",
    "package p; import a.B; import a.b.*; import static a.B.c; import static a.B.*; class A {}",
    "import module.Thing; class A {} ; interface B {} ;",
    "abstract strictfp class A<T, U extends B<T> & C> extends p.D<T>.E implements F, G<U> {}",
    "interface A<T> extends B, C<T> { int X = 1, Y[] = {}; void f(); int g()[] throws E; ; }",
    "interface A { default <T> T f() { return null; } static void g() {} private void h() {} }",
    "interface A { <T> void f(T t); <T> int g()[]; class B {} enum C {} @interface D {} }",
    "enum A {} enum B { , } enum C { ; } enum D implements E { X, Y, }",
    "enum A { /** @deprecated no */ @B X(1, 2) { void f() {} }, Y(), Z {}; A(int... i) {} }",
    '@interface A { int a() default 1; String[] b() default {"x"}; B c() default @B; int d()[]; }',
    "@interface A { int X = 1; public abstract Class<?> f(); enum E { V } }",
    '@A() @B(1) @C(x = 1, y = {@D, @E("e"),}) @F({}) @G(a ? b : c) @H(int.class) class A {}',
    "/** One. */ /* two */ /** @deprecated three\n * @see B */ // four\n public class A {}",
    "@A /** Too late. */ class A { /**/ int b; /** Last. */ }",
    "class A { /** @deprecated Of nothing. */ ; int a; }",
    'class A { // ujlint: ignore[a]\r\n int a; /* ujlint\n */ String s = "// ujlint"; } // ujlint',
    "class A {\r int a;\r\n\f int b; // c\r int d; }\x1a",
    "class Größe { /* 日本 😀 */ String é = \"😀\", $ = é; char c = 'ü'; }",
    r"cl\u0061ss A { int \u00e9 = \uuu0031; char a = '\u0000', b = '\ud800', c = '\u005c\u005c'; }",
    r'class A { String s = "\u00e9 \\u0041"; // \u000a int seen;' "\n}",
]

MEMBERS = [
    "{} static {} { f(); } static { int a; } ;",
    "private static final transient volatile int a, b = 1, c[] = {1}, d[][];",
    "A() { this(1); } <T> A(T t) throws E, p.F { super(); } A(int i) { <T>this(i, i); }",
    "A() { <T>super(); } A(B b) { b.super(); } A(C c) { c.d().<T>super(1); }",
    "A() { new B().super(); } A(B b) { b.<T>super(); } A(C c) { this.c.super(); }",
    "synchronized native void f(final @A int a, B<C> b[], D... d);",
    "<T extends Comparable<? super T>> T[] f(Map<?, ? extends List<int[]>> m) throws E {}",
    "int f()[] { return null; } void g(final int... a) {}",
    "int[][] a; List<String[][]>[][] b; int[] c[]; void f(int[]... a) {} void g(int[][]... a) {}",
    "static class B { interface C { enum D { E } } } @interface F {}",
    "/** @deprecated */ int a, b; /** Makes one. */ A() {} /** Runs. */ @B void f() {}",
    "Object o = new Object() { /** Doc. */ int a = 1; { a++; } class B { void f() {} } };",
    "int record, sealed, permits, when, module, var; void record(int yield) {}",
]

STATEMENTS = [
    "; {} { ; { } }",
    "int a, b[] = {}, c = 1; final @A List<B> d = e; a.B.C f; var g = h; final var i = 1;",
    "Map<A, List<List<B>>> a; A<B>.C<D> b; A[] c = {,}, d[] = {{1,}, {}};",
    "class B {} final class C extends B {} @D abstract class E {} /** Doc. */ class F {}",
    "interface B {} enum C { D { void f() {} }, E(1) }",
    "if (a) b(); if (a) ; else ; if (a) if (b) c(); else d(); if ((a)) {} else if (b) {} else {}",
    "while (a) ; while (a) { continue; }",
    "do ; while (a); do { break; } while (a); do a++; while (b);",
    "for (;;) ; for (int a = 0, b[] = {}; a < 1; a++, --b) {} for (a = 0, b(); ; ) c();",
    "for (final int a; ; ) ; for (; a; ) ; for (int a[] = b, c; ; d()) ;",
    "for (A a : b) ; for (final @A B<C> d : e.f()) {} for (int a[] : b) ;",
    "for (var a : b ? c : d) ;",
    "a: b: for (;;) { break a; } c: { continue c; } d: ; e: f();",
    "switch (a) {} switch (a) { case 1: ; }",
    "switch (a) { case 1: case B: f(); break; default: case C.D: { } int e; case 2: }",
    "switch (a) { case (1): case -1: case b ? 1 : 2: default: }",
    "return; return a; return (a); throw new E(); assert a; assert a : b;",
    "synchronized (a) { b(); }",
    "try {} finally {} try {} catch (A a) {} catch (final @B C | p.D e) {} finally { f(); }",
    "try (A a = b) {} try (final @A B<C> c = d; var e = f;) {} catch (E e) {}",
    "if (a) ++b; if (a) (b).c(); (a)++; (a) = b;",
    "record = sealed; record.f(); Thread.yield(); non = non - sealed;",
]

EXPRESSIONS = [
    "f(0, 1L, 0xFFl, 0xEF, 0b1_0, 017, 1_000, 1., .5, 1e3, 1f, 1D, 0x1p3, 0x1.8p-1f, 1.5e+3F)",
    r"""f('a', '\'', '\177', '"', "", "a\"b\0", "'", true, false, null)""",
    "a.b.c.d(e).f[1][2].g",
    "f(this, this.a, this.b(), A.this, p.A.this.b, super.a, super.b(), super.a.b())",
    "f(A.super.b(), p.A.super.c, A.super.<T>d(), super.<T>e(), this.<T, U[]>f(), A.b.<T>c())",
    "f(int.class, void.class, A.class, p.A.B.class.getName(), int[].class, p.A[].class)",
    "f(int[][].class, A[][].class)",
    "f(new A(), new p.A<B>(1), new A<>(), new <T>A<U>(), new A.B<>() { int a; }, new A().b().c)",
    "f(a.new B(), a.b().new C<>(), a.new <T>B<C>(1) {}, new A().new B().c, A.this.new B())",
    "f(new int[1], new A[1][b][], new p.A<?>[] {}, new int[][] {{1}, {}}, new int[] {1}[0])",
    'f(new int[1].length, new A[] {a}.clone(), "a".length(), (a).b, (a)[0], ((a)), (a.b()).c())',
    "f(-a, +a, !a, ~a, ++a, --a, a++, a--, - -a, -a++, !(a), -(a).b, ++a[0], -1, -this.a)",
    "a || b && c | d ^ e & f == g != h < i << j + k * l",
    "a * b / c % d - e + f + g - h >> i >>> j >= k == l & m && n || o || p",
    "a + (b + c) + d * e * f",
    "f(a < b, c > d, e <= f, (a) < b, a >> 1 > b)",
    "a instanceof B && !(c instanceof D<?>[]) == e + f instanceof p.G",
    "a = b += c -= d *= e /= f %= g &= h |= i ^= j <<= k >>= l >>>= m",
    "a ? b ? c : d : e ? f = g : h",
    "f((int) a, (A) b.c(), (A<B>[]) c, (A) (B) d, (int) -a, (long) ++a, (A) !b, -(int) a, (A) (b))",
    "f((a) + b, (a) - b, (a)++ + b, (int) a + b)",
    "(a.b) - c",
    "(a) + (b) * (c) - 1",
    "f(() -> {}, a -> a, (a) -> b, (a, b) -> { return; }, (int a, final B... c) -> a -> b = c)",
    "f((var a) -> a, (@A B b) -> b, (A) () -> b, (A) b -> c + d, a ? b -> c : (d) -> e)",
    'f(a::b, A.B::new, this::a, super::a, A.super::b, a.b()::<T>c, new A()::b, "a"::b, (a)::b)',
    'f((A) b::c, a ? B::c : D::new, "" + (A) b::c, A::<T>new, a[0]::b, () -> a::b)',
]


def in_class(members):
    return f"class A {{ {members} }}"


def in_method(statements):
    return in_class(f"void m() {{ {statements} }}")


SAMPLES = [
    *FILES,
    *map(in_class, MEMBERS),
    *map(in_method, STATEMENTS),
    *(in_class(f"Object o = {expression};") for expression in EXPRESSIONS),
]

# `»` marks the place that the error must name.
UNREADABLE = [
    "»module a.b { requires c; }",
    "import module »java.base; class A {}",
    "»record A(int a) {}",
    "»sealed interface A permits B {}",
    "»void main() {}",
    in_class("»record B(int a) {}"),
    in_class("private »record B<T>(T a) {}"),
    in_class("»sealed interface B {}"),
    in_class("»sealed abstract class B {}"),
    in_class("non»-sealed class B {}"),
    "interface A { »record B() {} }",
    in_class('String s = »"""\n  a " + " b\n  """;'),
    in_class(r'String s = »"\s";'),
    in_class('/* é */ int a = »switch (b) { default -> """\n"""; };'),
    in_method("»record B(int a) {}"),
    in_method("switch (a) { case B »-> c(); }"),
    in_method("switch (a) { case 1 »-> c(); }"),
    in_method("switch (a) { case p.B »-> c(); }"),
    in_method("switch (a) { case 1», 2: }"),
    in_method("switch (a) { case B »b: }"),
    in_method("»yield a;"),
    in_method("if (a instanceof B »b) {}"),
    in_method("f(() -> { int a = g(b -> { return c instanceof D»(var e); }); });"),
    in_method("try (a») {}"),
    # Java 8 that javalang's grammar lacks.
    in_method("Object o = new »@Rep Node();"),
    in_method("List<»@Rep Node> a;"),
    in_method("Object o = (A & B) »c;"),
    in_method("f(int[]»::new);"),
    in_class("void f(A »this) {}"),
    # Not Java at all.
    "class A {»",
    "class A { int a = b»",
    "class A { int a = 1.»",
    "class A { void f() { »@B(",
    "class A {} »/* open",
    in_class('String s = »"a\n";'),
    in_class("int a = »#;"),
    in_class("int a »}"),
    in_method("a + b »= c;"),
    in_class("Object o = f()».this;"),
]


def everything(parser, source):
    """The declarations, then each body."""
    reader = front_end(parser)
    unit = reader.declarations(source)
    bodies = [reader.lower(source, n) for n in tree.walk(unit) if isinstance(n, tree.Code)]
    return msgspec.to_builtins([unit, *bodies])


def assert_same_tree(source):
    assert everything("javalang", source) == everything("tree-sitter", source)


def label(text):
    return ascii(text.removeprefix("class A { ").removeprefix("void m() { ")[:60])


@pytest.mark.parametrize("text", SAMPLES, ids=label)
def test_same_tree(text):
    assert_same_tree(Source(text))


@pytest.mark.parametrize("text", [s for s in SAMPLES if not re.search(r"//|/\*", s)], ids=label)
def test_same_tree_with_comments_between_tokens(text):
    assert_same_tree(Source(re.sub(r"[ (){}\[\];,]", r" /* é */\g<0>// é\n", text)))


def test_same_tree_for_a_very_long_sum():
    assert_same_tree(Source(in_class(f"int a = {' + '.join('b' * 3000)};")))


def test_same_tree_for_every_fixture_that_javalang_reads():
    compared = 0
    for path in sorted((REPOSITORY / "fixtures").rglob("*.java")):
        source = read_source(path)
        try:
            second = everything("javalang", source)
        except JavaSyntaxError:
            continue
        assert second == everything("tree-sitter", source), path
        compared += 1
    assert compared


@pytest.mark.parametrize("marked", UNREADABLE, ids=label)
def test_javalang_names_the_place_and_the_default_parser(marked):
    before, after = marked.split("»")
    with pytest.raises(JavaSyntaxError, match=r"javalang cannot read.*--parser tree-sitter") as e:
        front_end("javalang").declarations(Source(before + after))
    assert e.value.start == len(before.encode())


@pytest.mark.parametrize(("opener", "closer"), [("(", ")"), ("!", "")])
def test_javalang_refuses_nesting_that_is_too_deep_for_it(opener, closer):
    depth = sys.getrecursionlimit()
    source = Source(in_class(f"int a = {opener * depth}b{closer * depth};"))
    with pytest.raises(JavaSyntaxError, match="javalang cannot read"):
        front_end("javalang").declarations(source)


def test_damaged_code_raises_nothing_but_syntax_errors():
    chance = random.Random(2)
    refused = 0
    for _ in range(1500):
        tokens = re.findall(r"\w+|\s+|\W", chance.choice(SAMPLES))
        at = chance.randint(0, len(tokens))
        tokens[at : at + chance.randint(0, 2)] = chance.sample(tokens, min(len(tokens), 1))
        source = Source("".join(tokens))
        try:
            everything("javalang", source)
        except JavaSyntaxError as error:
            assert 0 <= error.start <= error.end <= len(source.code)
            refused += 1
    assert refused


def test_javalang_lowers_the_bodies_of_files_in_any_order():
    reader = front_end("javalang")
    sources = [Source(in_class(f"int a = {value};")) for value in "12"]
    codes = [reader.declarations(source).classes[0].members[0].initializer for source in sources]
    assert [reader.lower(*pair).text for pair in zip(sources, codes, strict=True)] == ["1", "2"]
