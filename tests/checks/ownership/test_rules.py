"""What the fixtures cannot say: where a finding sits, its help, and its fix."""

import json

import pytest

HEAD = "import java.util.*;\nimport upgradej.annotations.*;\n"


@pytest.fixture
def check(write, ujlint):
    def run(members, *flags):
        code = f"{HEAD}class Box {{ int n; }}\nclass A {{\n{members}\n}}\n"
        file = write({"A.java": code, "ujlint.toml": ""}) / "A.java"
        return file, ujlint("check", *flags)

    return run


@pytest.mark.parametrize(
    ("members", "rule", "text"),
    [
        ("static @Rep Box box;", "rep-static", "box"),
        ("static void m(@Rep Box given) {}", "rep-static", "given"),
        ("Object o = new @ReadOnly Box();", "readonly-new", "new @ReadOnly Box()"),
        ("Box b; @Rep Box c = (@Rep Box) b;", "ownership-cast", "(@Rep Box) b"),
        ("@ReadOnly Box b; Box c = (@Peer Box) b;", "unchecked-ownership-cast", "(@Peer Box) b"),
        ("Box b; @Functional void m() { b.n = 1; }", "functional-write", "n"),
        ("native void f(); @Functional void m() { this.f(); }", "functional-call", "f"),
        ("@Functional void m(@Peer Box given) {}", "functional-parameter", "given"),
        ("protected @Rep Object clone() { return null; }", "ownership-override", "clone"),
        (
            "int n; @Functional void m() {} class B extends A { void m() { n++; } }",
            "functional-override",
            "m",
        ),
    ],
)
def test_one_finding_on_the_name_or_expression(check, members, rule, text):
    _, run = check(members, "--format", "json")
    (found,) = json.loads(run.stdout)["findings"]
    assert (found["rule"], members[found["column"] - 1 : found["end_column"] - 1]) == (rule, text)
    assert run.status == (0 if rule == "unchecked-ownership-cast" else 1)


def test_fixed_code_compiles_and_is_clean(check, ujlint, jdk, annotation_classes, tmp_path):
    types = [
        "int[]", "String[]", "List<Box>", "Collection<String>", "Set<Box>", "SortedSet<String>",
        "Map<String, Box>", "TreeMap<String, List<Box>>", "ArrayDeque<Box>", "LinkedList<Box>",
    ]  # fmt: skip
    members = "\n".join(
        f"@Rep {each} f{n}; {each} get{n}() {{ return f{n}; }}"
        f" void set{n}({each} given) {{ this.f{n} = given; }}"
        for n, each in enumerate(types)
    )
    file, _ = check(members, "--fix")
    assert "return f0.clone();" in file.read_text()
    assert "this.f2 = new ArrayList<>(given);" in file.read_text()
    assert ujlint("check", "--format", "json").findings == []
    assert jdk.compile_each([["-classpath", annotation_classes, file]], tmp_path) == [""]


def test_fix_names_a_class_in_full_if_its_name_means_another(check):
    members = "class ArrayList {} @Rep List<Box> all; List<Box> all() { return all; }"
    file, _ = check(members, "--fix")
    assert "return new java.util.ArrayList<>(all);" in file.read_text()


@pytest.mark.parametrize(
    "members",
    [
        "@Rep List<@Rep Box> f; List<Box> get() { return f; }",
        "@Rep List<@Rep Box> f; Object get() { return f; }",
        "@Rep Box[] f; Box[] get() { return f; }",
        "@Rep int[][] f; int[][] get() { return f; }",
        "@Rep Box f; Box get() { return f; }",
        "@Rep PriorityQueue<Box> f; Queue<Box> get() { return f; }",
    ],
)
def test_no_fix_where_a_shallow_copy_is_no_cure(check, members):
    file, run = check(members, "--fix")
    assert run.status == 1
    assert members in file.read_text()


def test_help_says_how_to_describe_a_library_method(check):
    _, run = check("int m(@ReadOnly java.awt.Point p) { return (int) p.getX(); }")
    assert "java.awt.Point#getX" in run.stdout


def test_fix_marks_a_pure_override(write, ujlint, jdk, annotation_classes, tmp_path):
    gauge = "interface Gauge { @upgradej.annotations.Functional int level(); }"
    tank = "class Tank implements Gauge {\r\n\t@Override\r\n\tpublic int level() { return 1; }\r\n}"
    well = f"{HEAD}class Well {{ Gauge g = new Gauge() {{ public int level() {{ return 2; }} }}; }}"
    write({"Gauge.java": gauge, "Tank.java": tank.encode(), "Well.java": well, "ujlint.toml": ""})
    ujlint("check", "--fix")
    marked = tank.replace("@Override", "@upgradej.annotations.Functional\r\n\t@Override")
    assert (tmp_path / "Tank.java").read_bytes() == marked.encode()
    assert (tmp_path / "Well.java").read_text() == well.replace("public", "@Functional public")
    assert ujlint("check", "--format", "json").findings == []
    job = ["-classpath", annotation_classes, *tmp_path.glob("*.java")]
    assert jdk.compile_each([job], tmp_path) == [""]


@pytest.mark.parametrize("body", ["n++;", "unmarked();"])
def test_no_fix_where_the_marked_override_would_fail(check, body):
    members = (
        "int n; native void unmarked(); @Functional void m() {} "
        f"class B extends A {{ void m() {{ {body} }} }}"
    )
    file, run = check(members, "--fix")
    assert run.status == 1
    assert members in file.read_text()


def test_an_inner_class_is_not_called_the_owner(check):
    _, run = check("@Rep Box box; class Cursor { Box get() { return box; } }")
    assert "which this A owns" in run.stdout


def test_help_offers_no_shallow_copy_of_owned_elements(check):
    _, run = check("@Rep Box[] all; Box[] get() { return all; }")
    assert "return a copy that shares no object with it" in run.stdout
