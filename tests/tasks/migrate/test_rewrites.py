"""What one use becomes, or why it stays. javac accepts every case before and after."""

import re
from typing import NamedTuple

import pytest

from support.projects import run_in_process, write_files


class Case(NamedTuple):
    """`api` are the members of `Api`, in which `@D` deprecates. `more` follow that class."""

    api: str
    before: str
    after: str = ""
    left: str = ""
    more: str = ""


IMPORTS = "import java.io.*; import java.util.*; import java.util.function.*;"
LONG = "public static long now(long a) { return a; }"
LACKS = "public boolean has() { return true; } @D public boolean lacks() { return !has(); }"
PAIR = "public static int now(int a, int b) { return a - b; }"

CASES = {
    "static": Case(
        f"{PAIR} @D public static int old(int a) {{ return now(a, 0); }}",
        "Api.old(n);",
        "Api.now(n, 0);",
    ),
    "instance": Case(
        "public void now(int a, int b) {} @D public void old(int a) { this.now(1, a); }",
        "api.old(next());",
        "api.now(1, next());",
    ),
    "nested and chained": Case(
        "public Api now(int a) { return this; } @D public Api old(int a) { return now(a); }",
        "api.old(api.old(1).hashCode()).old(2);",
        "api.now(api.now(1).hashCode()).now(2);",
    ),
    "chain of delegates through a private one": Case(
        f"{PAIR} @D private static int mid(int a) {{ return now(a, 1); }}"
        "@D public static int old(int a) { return mid(a * 2); }",
        "Api.old(n + 1);",
        "Api.now((n + 1) * 2, 1);",
    ),
    "a left operand needs no parentheses": Case(
        f"{LONG} @D public static long old(int a) {{ return now(a - 1 + (2 - a)); }}",
        "Api.old(n - 3);",
        "Api.now(n - 3 - 1 + (2 - (n - 3)));",
    ),
    "a variable would name a deprecated class": Case(
        "@D public static class Gone {} public static Gone make() { return null; }"
        "public static void now(Object a, Object b) {}"
        "@D public static void old(Gone a) { now(a, a); }",
        "Api.old(Api.make());",
        left="it would have to name `Api.Gone`, which is deprecated",
    ),
    "a variable for a string is a String": Case(
        "public static void now(int a, CharSequence b) {}"
        "@D public static void old(CharSequence text, int a) { now(a, text); }",
        "Api.old(api.toString(), next());",
        "String text = api.toString();\n        Api.now(next(), text);",
    ),
    "a variable for a string keeps the overload": Case(
        "public static void now(int a, Object b) {} public static void now(int a, String b) {}"
        "@D public static void old(Object text, int a) { now(a, text); }",
        "Api.old(api.toString(), next());",
        "String text = api.toString();\n        Api.now(next(), (Object) text);",
    ),
    "precedence of the result": Case(
        "public boolean has() { return true; } @D public boolean lacks() { return !has(); }",
        'String s = "" + api.lacks(); api.lacks();',
        'String s = "" + !api.has(); api.has();',
    ),
    "constructor": Case(
        "public Api(int a, int b) {} @D public Api(int a) { this(a, 7); }",
        "new Api(1); new Api(2) {}; class Sub extends Api { Sub() { super(3); } }",
        "new Api(1, 7); new Api(2, 7) {}; class Sub extends Api { Sub() { super(3, 7); } }",
    ),
    "factory to constructor": Case(
        "@D public static <T> ArrayList<T> list() { return new ArrayList<T>(); }",
        "List<String> l = Api.list(); Api.<String>list().get(0).length();",
        "List<String> l = new ArrayList<>(); new ArrayList<String>().get(0).length();",
    ),
    "generic argument loses its target": Case(
        "public static <T> void now(Comparator<T> c, T a) {}"
        "@D public static <T> void old(Comparator<T> c, T a) { now(c.reversed(), a); }",
        'Api.old(Comparator.naturalOrder(), "");',
        left="an argument would get another type",
    ),
    "lambda typed by a captured argument": Case(
        "public static <T> List<List<T>> wrap(List<? extends T> l) { return null; }"
        "public static <T, U> List<U> now(List<List<T>> l, Function<List<T>, List<U>> f) {"
        "return null; }"
        "@D public static <T> List<T> old(List<List<T>> l) { return now(l, t -> t); }",
        "List<Number> r = Api.old(Api.wrap(new ArrayList<Integer>()));",
        "List<Number> r = Api.<Number, Number>now(Api.wrap(new ArrayList<Integer>()), t -> t);",
    ),
    "constant": Case(
        "public static final int NOW = 1; @D public static final int OLD = NOW;",
        "switch (n) { case Api.OLD: }",
        "switch (n) { case Api.NOW: }",
    ),
    "constant of a wider type": Case(
        "public static final int NOW = 1; @D public static final long OLD = NOW;",
        "long a = Api.OLD; long b = Api.OLD << 40;",
        "long a = Api.NOW; long b = (long) Api.NOW << 40;",
    ),
    "overload needs the declared type": Case(
        f"{LONG} public static int now(int a) {{ return 0; }}"
        "@D public static long old(long a) { return now(a); }",
        "Api.old(n); Api.old(1); Api.old(2L);",
        "Api.now((long) n); Api.now(1L); Api.now(2L);",
    ),
    "no overload needs no cast": Case(
        f"{LONG} @D public static long old(long a) {{ return now(a); }}",
        "Api.old(n);",
        "Api.now(n);",
    ),
    "widening before arithmetic": Case(
        f"{LONG} @D public static long old(long a) {{ return now(a * 1000); }}",
        "Api.old(n);",
        "Api.now((long) n * 1000);",
    ),
    "widening before boxing": Case(
        "public static void now(Object a) {} @D public static void old(long a) { now(a); }",
        "Api.old(n);",
        "Api.now((long) n);",
    ),
    "null among overloads": Case(
        "public static void now(String a) {} public static void now(File a) {}"
        "@D public static void old(String a) { now(a); }",
        'Api.old(null); Api.old("");',
        'Api.now((String) null); Api.now("");',
    ),
    "narrower result": Case(
        "public static char[] now() { return null; }"
        "@D public static Object old() { return now(); }",
        "Object o = Api.old(); String.valueOf(Api.old()); var v = Api.old();",
        "Object o = Api.now(); String.valueOf((Object) Api.now()); var v = (Object) Api.now();",
    ),
    "result makes a lambda another overload's": Case(
        "public static int now() { return 0; } @D public static void old() { now(); }",
        "java.util.concurrent.ForkJoinPool.commonPool().submit(() -> Api.old());",
        left="the code around it would be typed or evaluated otherwise",
    ),
    "variable arity passed on": Case(
        "public static void now(int a, String... b) {}"
        "@D public static void old(String... b) { now(0, b); }",
        'Api.old(); Api.old("a", "b"); Api.old(new String[0]);',
        'Api.now(0); Api.now(0, "a", "b"); Api.now(0, new String[0]);',
    ),
    "variable arity to an array": Case(
        "public static void now(String[] b) {} @D public static void old(String... b) { now(b); }",
        'Api.old("a", "b");',
        'Api.now(new String[] {"a", "b"});',
    ),
    "swapped plain arguments": Case(
        f"{PAIR} @D public static int old(int a, int b) {{ return now(b, a); }}",
        "Api.old(n, next());",
        "Api.now(next(), n);",
    ),
    "swapped effects get a variable": Case(
        f"{PAIR} @D public static int old(int a, int b) {{ return now(b, a); }}",
        "int r = Api.old(next(), next());",
        "int a = next();\n        int r = Api.now(next(), a);",
    ),
    "swapped effects in a loop's condition": Case(
        f"{PAIR} @D public static int old(int a, int b) {{ return now(b, a); }}",
        "while (Api.old(next(), next()) > 0) {}",
        left="the replacement would evaluate argument 1 later than this does",
    ),
    "repeated argument": Case(
        f"{PAIR} @D public static int old(int side) {{ return now(side, side); }}",
        "Api.old(n); Api.old(next());",
        "Api.now(n, n); int side = next(); Api.now(side, side);",
    ),
    "a new variable and a new lambda keep apart": Case(
        f"{PAIR} @D public static int old(int side) {{ return now(side, side); }}",
        "Api.old(next()); IntUnaryOperator f = Api::old;",
        "int side = next();\n        Api.now(side, side); "
        "IntUnaryOperator f = side2 -> Api.now(side2, side2);",
    ),
    "a constant would narrow a conditional": Case(
        "public static final int NOW = 65; @D public static int old() { return NOW; }",
        "Object o = n > 0 ? 'a' : Api.old();",
        left="the code around it would be typed or evaluated otherwise",
    ),
    "a constant would narrow the replacement": Case(
        "public static void now(Object o) {}"
        "@D public static void old(boolean b, int a) { now(b ? 'a' : a); }",
        "Api.old(false, 65);",
        left="a conditional in the replacement would get another type",
    ),
    "a constant would make a loop endless": Case(
        "public static final boolean NOW = true; @D public static boolean old() { return NOW; }",
        "while (Api.old()) {} next();",
        left="the code around it would be typed or evaluated otherwise",
    ),
    "dropped plain argument": Case(
        f"{LONG} @D public static long old(int a, int b) {{ return now(a); }}",
        "Api.old(1, n);",
        "Api.now(1);",
    ),
    "dropped effect": Case(
        f"{LONG} @D public static long old(int a, int b) {{ return now(a); }}",
        "Api.old(1, next());",
        left="the replacement would not evaluate argument 2",
    ),
    "argument moves into a lambda": Case(
        "public static void now(IntUnaryOperator f) {}"
        "@D public static void old(int a) { now(n -> n + a); }",
        "Api.old(n);",
        "Api.now(n2 -> n2 + n);",
    ),
    "receiver that may be null": Case(
        "public static int size(Api a) { return 0; } @D public int old() { return size(this); }",
        "api.old(); new Api().old();",
        "Api.size(Objects.requireNonNull(api)); Api.size(new Api());",
    ),
    "method references": Case(
        "public int now() { return 0; } @D public int old() { return now(); }",
        "ToIntFunction<Api> f = Api::old; IntSupplier g = api::old;",
        "ToIntFunction<Api> f = Api::now; IntSupplier g = api::now;",
    ),
    "method reference becomes a lambda": Case(
        f"{PAIR} @D public static int old(int n) {{ return now(n, 0); }}",
        "IntUnaryOperator f = Api::old;",
        "IntUnaryOperator f = n2 -> Api.now(n2, 0);",
    ),
    "bound reference to a fresh receiver": Case(
        "public int now(int a) { return a; } @D public int old() { return now(1); }",
        "IntSupplier f = new Api()::old;",
        left="it would have to become a lambda, which reads its receiver at each call",
    ),
    "a name that is taken": Case(
        "public static void now(java.time.Duration d) {}"
        "@D public static void old() { now(java.time.Duration.ZERO); }",
        "class Duration {} Api.old();",
        "class Duration {} Api.now(java.time.Duration.ZERO);",
    ),
    "live twin of a private delegate": Case(
        "private static int work(int a, boolean b) { return a; }"
        "public static int now(int b) { return work(b, true); }"
        "/** @deprecated use {@link #now} */"
        "public static int old(int a) { return work(a, true); }",
        "Api.old(n);",
        "Api.now(n);",
    ),
    "advised overload that leads the same way": Case(
        "public static void now(int a, long b, boolean c) {}"
        "public static void now(int a, long b) { now(a, b, false); }"
        "/** @deprecated use {@link #now(int, long)} */"
        "public static void old(int a) { now(a, System.nanoTime(), false); }",
        "Api.old(n);",
        "Api.now(n, System.nanoTime());",
    ),
    "advised overload that leads another way": Case(
        "public static void now(int a, long b, boolean c) {}"
        "public static void now(int a, long b) { now(a, b, true); }"
        "/** @deprecated use {@link #now(int, long)} */"
        "public static void old(int a) { now(a, 0, false); }",
        "Api.old(n);",
        left="its Javadoc advises otherwise",
    ),
    "private replacement": Case(
        "private static void now() {} @D public static void old() { now(); }",
        "Api.old();",
        left="`Api.now()` is not accessible here",
    ),
    "idle catch": Case(
        "public static void now() {} @D public static void old() throws IOException { now(); }",
        "try { Api.old(); } catch (IOException e) {}",
        left="nothing would throw the `IOException` that is caught here",
    ),
    "catch that is still fed": Case(
        "public static void now() {} @D public static void old() throws IOException { now(); }",
        "try { Api.old(); System.in.read(); } catch (IOException e) {}",
        "try { Api.now(); System.in.read(); } catch (IOException e) {}",
    ),
    "synchronized": Case(
        "public void now() {} @D public synchronized void old() { now(); }",
        "api.old();",
        left="it is `synchronized`, and its replacement would run without the lock",
    ),
    "intercepted": Case(
        "@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)"
        "@interface Transactional {} public void now() {}"
        "@D @Transactional public void old() { now(); }",
        "api.old();",
        left="its `@Transactional` may add to what a call does",
    ),
    "caller sensitive": Case(
        "@D public static Object old() { return java.lang.invoke.MethodHandles.lookup(); }",
        "Api.old();",
        left="`MethodHandles.lookup()` depends on who calls it",
    ),
    "class that starts noisily": Case(
        'static { System.out.println("hello"); }@D public static int old() { return Math.abs(1); }',
        "Api.old();",
        left="`Api` would be initialized later, or not at all",
    ),
    "class that starts quietly": Case(
        "static final List<String> ALL = new ArrayList<>(); static { ALL.add(null); }"
        "@D public static int old() { return Math.abs(1); }",
        "Api.old();",
        "Math.abs(1);",
    ),
    "overridden": Case(
        "public void now() {} @D public void old() { now(); }",
        "api.old();",
        left="`Loud.old()` overrides `Api.old()`",
        more="class Loud extends Api { @Override public void old() {} }",
    ),
    "overridden beside the receiver's class": Case(
        "public void now() {} @D public void old() { now(); }"
        "public static class Quiet extends Api {}",
        "new Api.Quiet().old();",
        "new Api.Quiet().now();",
        more="class Loud extends Api { @Override public void old() {} }",
    ),
    "overridden by an anonymous class": Case(
        "public void now() {} @D public void old() { now(); }",
        "new Api() { public void old() {} }; api.old();",
        left="`anonymous Api.old()` overrides `Api.old()`",
    ),
    "inside the replacement": Case(
        "public void now() {} @D public void old() { now(); }",
        "new Api() { public void now() { old(); } };",
        left="it is inside its own replacement, which would call itself",
    ),
    "stubbed on a mock": Case(
        "public int now() { return 0; } @D public int old() { return now(); }"
        "public static <T> T verify(T mock) { return mock; }",
        "Api.verify(api).old();",
        left="a mock stands in for `Api.old()`",
    ),
    "a mock would answer otherwise": Case(
        f"{LACKS} public static <T> T mock(Class<T> type) {{ return null; }}",
        "Api.mock(Api.class).lacks();",
        left="a mock stands in for `Api`",
    ),
    "an injected mock would answer otherwise": Case(
        f"{LACKS} @interface Mock {{}} @Mock Api other;",
        "api.lacks();",
        left="a mock stands in for `Api`",
    ),
    "a mock answers a forwarded call alike": Case(
        "public int now() { return 0; } @D public int old() { return now(); }"
        "public static <T> T mock(Class<T> type) { return null; }",
        "Api.mock(Api.class).old();",
        "Api.mock(Api.class).now();",
    ),
    "a proxy sees which method is called": Case(
        "public interface I { int now(); @D default int old() { return now(); } }"
        "public I make() { Class<?>[] all = {I.class};"
        " return (I) java.lang.reflect.Proxy.newProxyInstance(null, all, null); }",
        "api.make().old();",
        left="a proxy stands in for `Api.I`",
    ),
    "two negations cancel": Case(
        LACKS, "if (!api.lacks() && !(n > 0)) { n++; }", "if (api.has() && !(n > 0)) { n++; }"
    ),
    "the receiver's type arguments make it ambiguous": Case(
        "public static class Box<T> { public void put(T t) {} public void put(String s) {}"
        " @D public void add(T t) { put(t); } }",
        'new Api.Box<String>().add("a");',
        left="`Api.Box.put(Object)` would not be what is chosen here",
    ),
    "a string would be interned": Case(
        'public static final String TAG = "t"; @D public static String tag() { return TAG; }',
        'boolean b = Api.tag() + "x" == "tx";',
        left="the code around it",
    ),
    "a field would no longer start its class": Case(
        "public static final int N = 3; @D public static int size() { return N; }",
        "class Loud { static { System.out.print(1); } static final int SIZE = Api.size(); }",
        left="the code around it",
    ),
    "javadoc names another": Case(
        "public void now() {} public void best() {}"
        "/** @deprecated use {@link #best()} */ public void old() { now(); }",
        "api.old();",
        left="its Javadoc advises otherwise: use `best()`",
    ),
    "javadoc names another in prose": Case(
        "public void now() {} /** @deprecated call best() */ public void old() { now(); }",
        "api.old();",
        left="its Javadoc advises otherwise: call best()",
    ),
    "javadoc names nothing": Case(
        "public void now() {} /** @deprecated fails for {@code null} */"
        "public void old() { now(); }",
        "api.old();",
        "api.now();",
    ),
    "more than a delegate": Case(
        "public void now() {} @D public void old() { now(); now(); }",
        "api.old();",
        left="its body does more than delegate",
    ),
    "comments and line breaks": Case(
        "public Api now(int a, int b, int c) { return this; }"
        "@D public Api old(int a, int b) { return now(a, /* unit */ 0,\n b); }",
        "api\n            .old(/* a */ 1, // first\n                2 /* b */);",
        "api\n            .now(/* a */ 1, 0, // first\n                2 /* b */);",
    ),
    "comments and line breaks in a chain": Case(
        "public static Api to(int a, int b) { return null; } public void put(int c) {}"
        "@D public static void old(int c, int a, int b) { to(a, b).put(c); }",
        "Api.old(1,\n                2, // second\n                3);",
        "Api.to(\n                2, // second\n                3).put(1);",
    ),
    "the JDK's": Case(
        "",
        "java.math.BigDecimal.ONE.setScale(2, java.math.BigDecimal.ROUND_UP);"
        "Character.isJavaLetter('a');",
        "java.math.BigDecimal.ONE.setScale(2, RoundingMode.UP);"
        "Character.isJavaIdentifierStart('a');",
    ),
    "boxing constructor": Case("", "new Integer(n);", left="no exact equivalent is known"),
}
PACKAGES = {name: f"p{number}" for number, name in enumerate(CASES)}


def files_of(package, case):
    members = re.sub(r"@D\b", "@Deprecated", case.api)
    return {
        f"{package}/lib/Api.java": f"package {package}.lib; {IMPORTS}\n"
        f"public class Api {{ public Api() {{}} {members} }} {case.more}\n",
        f"{package}/App.java": f"package {package};\nimport {package}.lib.Api;\n{IMPORTS}\n"
        "class App {\n    static int next() { return 0; }\n    void run(Api api, int n) {\n"
        f"        {case.before}\n    }}\n}}\n",
    }


@pytest.fixture(scope="module")
def migrated(tmp_path_factory):
    """The sources as they were, as they are, and what was said."""
    before, after = tmp_path_factory.mktemp("before"), tmp_path_factory.mktemp("after")
    for name, case in CASES.items():
        for folder in before, after:
            write_files(folder, files_of(PACKAGES[name], case))
    run = run_in_process("migrate", "--write", cwd=after)
    assert run.status == 0, run.stderr
    return before, after, run.stderr


@pytest.mark.parametrize("name", CASES)
def test_a_use(name, migrated):
    case, package, (_, folder, said) = CASES[name], PACKAGES[name], migrated
    text = (folder / package / "App.java").read_text(encoding="utf-8")
    assert re.search(r"int n\) \{\n +(.*)\n    \}\n\}\n", text, re.DOTALL)[1] == (
        case.after or case.before
    )
    reasons = re.findall(rf"^left: .*?`: (.*)\n  --> .*\b{package}.App", said, re.MULTILINE)
    assert [each[: len(case.left)] for each in reasons] == [case.left] * bool(case.left)
    assert case.left or not reasons


def test_javac_accepts_every_case_before_and_after(migrated, jdk, tmp_path):
    for folder in migrated[:2]:
        assert list(jdk.compile(folder, tmp_path / folder.name, "-nowarn").rglob("App.class"))
