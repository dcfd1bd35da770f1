"""`ujlint waitset --client` on jars and folders of classes that javac made."""

import io
import random
import zipfile

import pytest

from support.projects import run_in_process, write_files

# A name tells the status that the client gives it: `held`, `free` or `doubted`.
LIBRARY = {
    "Api": """class Api<T> {
        public Api() {}
        @Deprecated public Api(int held) {}
        @Deprecated public Api(long free) {}
        @Deprecated public int heldField, heldTwin;
        @Deprecated public static int freeField;
        @Deprecated public void heldInherited(T t, String... rest) {}
        @Deprecated public static void heldByHandle() {}
        @Deprecated public void heldOverridden(T t) {}
        @Deprecated public void heldByErasure(T t) {}
        @Deprecated public void freeOverload(int i) {}
        public void freeOverload(long i) {}
        @Deprecated public void heldAfterSwitch() {}
        @Deprecated public void doubtedByName() {}
        public class Inner {
            public Inner() {}
            @Deprecated public Inner(char held) {}
            @Deprecated public Inner(Api<T> free, char c) {}
        }
        @Deprecated public static class HeldNested {}
    }""",
    "Sub": "class Sub extends Api<String> {}",
    "Limits": "class Limits { @Deprecated public static final int doubtedMax = 7; }",
    "Labels": "class Labels { @Deprecated public static final int doubtedLabel = 1; }",
    "HeldInSignature": "@Deprecated class HeldInSignature {}",
    "HeldCaught": "@Deprecated class HeldCaught extends RuntimeException {}",
    "HeldOnType": """@Deprecated @java.lang.annotation.Target(
        java.lang.annotation.ElementType.TYPE_USE) @interface HeldOnType {}""",
    "FreeType": "@Deprecated class FreeType {}",
    "Tag": """@interface Tag {
        @Deprecated int heldElement() default 0; @Deprecated int freeElement() default 0; }""",
    "Task": "interface Task { @Deprecated void heldByLambda(); }",
    "Hook": "interface Hook { void run(); @Forthcoming default void heldFromLambda() {} }",
    "Shape": """interface Shape {
        @Forthcoming default void heldUnimplemented() {}
        @Forthcoming default void heldBySuper() {}
        @Forthcoming default void freeImplemented() {} }""",
    "Mode": "interface Mode { @Forthcoming default void freeInBodies() {} }",
    "Plugin": "class Plugin { @Deprecated public Plugin() {} public Plugin(int i) {} }",
}
CLIENT = """
    package app;
    import lib.*;
    @Tag(heldElement = 1)
    public class Main extends Sub {
        java.util.List<HeldInSignature> list;
        void calls(Shape shape, int n) throws Exception {
            heldInherited("");
            new Api<String>(heldField).new Inner('c');
            freeOverload(1L);
            Runnable handle = Api::heldByHandle;
            Task task = () -> {};
            Hook hook = () -> {};
            Object made = new Api.HeldNested[1][1], cast = (@HeldOnType String) made;
            try { n += Limits.doubtedMax; } catch (HeldCaught e) { n += 1000; }
            switch (n) { case Labels.doubtedLabel: case 2: case 3: n++; }
            switch (n) { case -1: case 9000: n++; }
            heldAfterSwitch();
            Api.class.getMethod("doubtedByName");
        }
        <U extends Number> void locals() {
            new Api<U>() { @Override public void heldOverridden(U u) {} };
            new Api<U>() { @Override public void heldByErasure(Number u) {} };
            abstract class Base implements Shape { public void freeImplemented() {} }
            class Local extends Base { public void heldBySuper() { super.heldBySuper(); } }
        }
        enum Modes implements Mode { ONE { public void freeInBodies() {} } }
    }
"""
PLUGIN = "lib.Plugin#Plugin()"
CONSTANTS = ["lib.Labels#doubtedLabel", "lib.Limits#doubtedMax"]


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def classes(folder, prefix=""):
    paths = sorted(folder.rglob("*.class"))
    return {prefix + path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@pytest.fixture(scope="module")
def built(jdk, annotation_classes, tmp_path_factory):
    root = tmp_path_factory.mktemp("compiled")
    header = "package lib; import upgradej.annotations.*; public "
    write_files(root / "library", {f"lib/{n}.java": header + text for n, text in LIBRARY.items()})
    write_files(root / "client", {"app/Main.java": CLIENT})
    jdk.compile(root / "library", root / "library-classes", "-cp", annotation_classes)
    jdk.compile(root / "client", root / "classes", "-cp", root / "library-classes")
    return root


def waitset(built, client):
    return run_in_process("waitset", "--client", client, "--format", "json", cwd=built / "library")


def statuses(run):
    return {each["symbol"]: each["status"] for each in run.json["entries"]}


@pytest.fixture
def on_jar(built, tmp_path):
    def run(content):
        (tmp_path / "c.jar").write_bytes(zipped(content) if isinstance(content, dict) else content)
        return waitset(built, tmp_path / "c.jar")

    return run


def test_each_kind_of_reference_gives_its_status(built, on_jar):
    found = statuses(on_jar(classes(built / "classes")))
    constructors = {
        "lib.Api#Api(int)": "waiting",
        "lib.Api#Api(long)": "ready",
        "lib.Api.Inner#Inner(char)": "waiting",
        "lib.Api.Inner#Inner(lib.Api,char)": "ready",
        PLUGIN: "ready",
    }
    words = {"held": "waiting", "free": "ready", "doubted": "unknown"}
    named = {s: status for s in found for word, status in words.items() if word in s.lower()}
    assert len(named) == 25
    assert found == named | constructors


def test_classes_agree_with_their_sources_except_on_constants(built):
    from_sources = statuses(waitset(built, built / "client"))
    assert {from_sources[each] for each in CONSTANTS} == {"waiting"}
    expected = from_sources | dict.fromkeys(CONSTANTS, "unknown")
    assert statuses(waitset(built, built / "classes")) == expected


def test_a_blocker_names_the_class_file_the_line_and_the_method(built, on_jar):
    entries = on_jar(classes(built / "classes")).json["entries"]
    [[blocker]] = [each["blockers"] for each in entries if "heldInherited" in each["symbol"]]
    assert blocker["path"].endswith("c.jar!/app/Main.class")
    assert (blocker["line"], blocker["reason"]) == (7, "`Main.calls` calls it")


@pytest.mark.parametrize("layout", ["WEB-INF/classes/", "META-INF/versions/11/", "nested", "fat"])
def test_classes_count_wherever_they_lie(built, on_jar, layout):
    plain = classes(built / "classes")
    files = {
        "nested": {"BOOT-INF/lib/app.jar": zipped(plain)},
        "fat": plain | classes(built / "library-classes"),
    }.get(layout) or classes(built / "classes", layout)
    assert statuses(on_jar(files)) == statuses(on_jar(plain))


def test_copies_of_the_library_hold_nothing(built, on_jar):
    entries = on_jar(classes(built / "library-classes")).json["entries"]
    assert entries
    assert not [b for each in entries for b in each["blockers"] if b["client"]]


def test_a_service_file_holds_the_service_and_the_constructor(built, on_jar):
    services = {"META-INF/services/lib.FreeType": "# providers\nlib.Plugin # ours\n"}
    found = statuses(on_jar(classes(built / "classes") | services))
    assert found[PLUGIN] == found["lib.FreeType"] == "waiting"


def test_a_missing_class_may_inherit_only_what_has_the_descriptor(built, jdk, write, on_jar):
    root = write({
        "s/Gone.java": "class Gone extends lib.Sub {}",
        "s/User.java": """class User {
            void m(Gone g) { g.heldAfterSwitch(); g.freeOverload(20L); } }""",
    })  # fmt: skip
    out = jdk.compile(root / "s", root / "out", "-cp", built / "library-classes")
    found = statuses(on_jar({"User.class": (out / "User.class").read_bytes()}))
    assert found["lib.Api#heldAfterSwitch()"] == "unknown"
    assert found["lib.Api#freeOverload(int)"] == "ready"


def test_a_constant_is_unknown_since_a_use_may_leave_no_trace(jdk, write, ujlint):
    client = """package app; class C {
        static final boolean DEBUG = false;
        @SuppressWarnings(%s) String m(String s) {
            if (DEBUG) System.out.println(%s);
            final String local = %s;
            assert %s != "a";
            return s + (true ? "a" : %s); } }"""
    used = "L.NOTED", "L.DROPPED", "L.LOCAL", "L.Open.INHERITED", "Old.FOLDED"
    root = write({
        "lib/p/L.java": """package p; public class L {
            @Deprecated public static final String NOTED = "n", DROPPED = "d", LOCAL = "l";
            private static class Base { @Deprecated public static final String INHERITED = "i"; }
            public static class Open extends Base {}

            @Deprecated public static final String notConstant = null;
            @Deprecated public static String notFinal = "v";
            @Deprecated static final String ofPackage = "p";
            @Deprecated private static final String ofClass = "c";
            private static class Shut { @Deprecated public static final String shutIn = "s"; } }""",
        "lib/p/Old.java": """package p;
            @Deprecated public class Old { public static final String FOLDED = "f"; }""",
        "with/C.java": client % tuple(f"p.{each}" for each in used),
        "without/C.java": client % (('"other"',) * len(used)),
    })  # fmt: skip
    library = jdk.compile(root / "lib", root / "lib-classes")
    one, other = (
        jdk.compile(root / name, root / f"{name}-classes", "-cp", library)
        for name in ("with", "without")
    )
    assert classes(one) == classes(other)
    found = statuses(ujlint("waitset", "--client", one, "--format", "json", cwd=root / "lib"))
    names = {"ready": set(), "unknown": set()}
    for symbol, status in found.items():
        names[status].add(symbol.rpartition("#")[2])
    assert names == {
        "unknown": {"NOTED", "DROPPED", "LOCAL", "INHERITED", "p.Old"},
        "ready": {"notConstant", "notFinal", "ofPackage", "ofClass", "shutIn"},
    }


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PK\3\4 cut short", "c.jar is not a valid jar"),
        ({"README": "text"}, "c.jar has no class files"),
        ({"A.class": b"\xca\xfe\xba\xbe\0"}, "c.jar!/A.class is not a valid class file"),
        ({"lib/a.jar": "text"}, "c.jar!/lib/a.jar is not a valid jar"),
    ],
)
def test_a_damaged_jar_is_an_error(on_jar, content, message):
    run = on_jar(content)
    assert run.status == 2
    assert message in run.stderr


def test_a_damaged_class_is_read_or_blamed(built, on_jar):
    chance, files = random.Random(3), classes(built / "classes")
    for _ in range(30):
        data = bytearray(files["app/Main.class"])
        data[chance.randrange(len(data))] = chance.randrange(256)
        run = on_jar(files | {"app/Main.class": bytes(data)})
        assert run.status == 0 or "Main.class is not a valid class file" in run.stderr, run.stderr
