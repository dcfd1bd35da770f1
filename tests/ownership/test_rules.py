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
        ("void f() {} @Functional void m() { this.f(); }", "functional-call", "f"),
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
