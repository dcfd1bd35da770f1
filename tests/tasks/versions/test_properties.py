"""Generated programs: dispatch against the paper's rules, and collection against the JDK."""

import random

import pytest

from support.projects import write_files

IMPORT = "import upgradej.annotations.*;\n"


def upgrade_tree(rng):
    """`{number: (kind, target)}`, in which each version has at most one upgrade of each kind."""
    tree = {1: None}
    for number in range(2, rng.randint(2, 6)):
        free = [(k, n) for n in tree for k in ("revises", "evolves") if (k, n) not in tree.values()]
        tree[number] = rng.choice(free)
    return tree


def header(name, number, upgrade, of=""):
    target = f'@{upgrade[0]}(value = "{upgrade[1]}"{of}) ' if upgrade else ""
    return f'@version("{number}") {target}class {name}'


class Figure1:
    """The rules as the paper writes them, over pairs of versions."""

    def __init__(self):
        self.revises, self.evolves, self.extends, self.declares = set(), set(), {}, {}

    def latest(self, j):
        for i, target in self.evolves:
            if target == j:
                return self.latest(i)
        for i, target in self.revises:
            if target == j and not any(each == j for _, each in self.evolves):
                return self.latest(i)
        return j

    def mbody_exact(self, c):
        return c if self.declares[c] else self.mbody_exact(self.extends[c])

    def mbody_upgradeable(self, c):
        for i, target in self.revises:
            if target == c:
                return self.mbody_upgradeable(i)
        return c if self.declares[c] else self.mbody_upgradeable(self.extends[c])


@pytest.mark.parametrize("seed", range(15))
def test_latest_and_mbody_are_those_of_figure_1(seed, write, ujlint):
    rng, paper, files = random.Random(seed), Figure1(), {}
    for name in "ABCD":
        earlier = list(paper.declares)
        for number, upgrade in upgrade_tree(rng).items():
            version, code = (name, str(number)), header(name, number, upgrade)
            if upgrade:
                getattr(paper, upgrade[0]).add((version, (name, str(upgrade[1]))))
            if earlier:
                parent = paper.extends[version] = rng.choice(earlier)
                code += f' extends @version("{parent[1]}") {parent[0]}'
            paper.declares[version] = not earlier or rng.random() < 0.3
            body = "void m() {}" if paper.declares[version] else ""
            files[f"v{number}/{name}.java"] = f"{IMPORT}{code} {{ {body} }}"
    write(files)
    found = {}
    for name in "ABCD":
        report = ujlint("versions", "--format", "json", "--explain", f"{name}#m").json
        for each in report["explain"]["dispatches"]:
            body = each["body"]["class"], each["body"]["version"]
            found[(name, each["version"]), each["mode"]] = body
    assert found == {
        (version, mode): body
        for version in paper.declares
        for mode, body in (
            ("exact", paper.mbody_exact(version)),
            ("upgradeable", paper.mbody_upgradeable(version)),
            ("latest", paper.mbody_upgradeable(paper.latest(version))),
        )
    }
    assert {
        (c["name"], v["version"]): (c["name"], v["latest"])
        for c in report["classes"]
        for v in c["versions"]
    } == {version: paper.latest(version) for version in paper.declares}


def mention(rng, package, name):
    """An import and a statement, between them naming the class in one of Java's ways."""
    return rng.choice(
        [
            ("", f"s += new {name}().run(depth - 1);"),
            ("", f"s += new {name}() {{}}.run(depth - 1);"),
            ("", f"s += ((java.util.function.Supplier<?>) {name}::new).get().getClass();"),
            ("", f"s += {name}.class;"),
            ("", f"s += {package}.{name}.ID;"),
            ("", f"s += new {name}.Part().getClass();"),
            ("", f"s += (Object) s instanceof {name}[];"),
            ("", f"s += new java.util.ArrayList<{name}>();"),
            ("", f's += Class.forName("{package}.{name}$Part");'),
            (f"import {package}.{name};", ""),
            (f"import static {package}.{name}.*;", ""),
        ]
    )


def side_by_side(rng, package):
    """Its last two classes have first versions that only name each other."""
    trees = {name: upgrade_tree(rng) for name in "ABCD"}
    names = [f"{name}{n if n > 1 else ''}" for name, tree in trees.items() for n in tree]
    files = {}

    def add(name, head, count, extra=""):
        pairs = [mention(rng, package, rng.choice(names)) for _ in range(count)]
        files[f"{package}/{name}.java"] = f"""package {package}; {IMPORT}
            {"".join(each for each, _ in pairs)}
            {head.replace("class ", "public class ")} {{
                static final String ID = "{name}";
                static class Part {{}}
                public String run(int depth) throws Exception {{
                    String s = ID;
                    if (depth > 0) {{ {"".join(each for _, each in pairs)} {extra} }}
                    return s;
                }}
            }}"""

    for name, tree in trees.items():
        for number, upgrade in tree.items():
            own = f"{name}{number if upgrade else ''}"
            head = header(own, number, upgrade, f', of = "{name}"')
            if upgrade and rng.random() < 0.3:
                head += f" extends {name}{upgrade[1] if upgrade[1] > 1 else ''}"
            add(own, head, rng.randint(0, 2))
    for name, other in "XY", "YX":
        add(name, header(name, 1, None), 1, f"s += new {other}().run(0);")
        add(f"{name}2", header(f"{name}2", 2, ("revises", 1), f', of = "{name}"'), 0)
    add("App", "class App", 3)
    return files


def test_deleting_what_is_collectable_changes_nothing(tmp_path, ujlint, jdk, annotation_classes):
    packages = [f"p{seed}" for seed in range(12)]
    calls = "".join(f"System.out.println(new {each}.App().run(4));" for each in packages)
    main = f"class Main {{ public static void main(String[] a) throws Exception {{ {calls} }} }}"
    sources = write_files(tmp_path / "src", {"Main.java": main})
    for seed, package in enumerate(packages):
        write_files(sources, side_by_side(random.Random(seed), package))

    def printed(folder):
        classes = jdk.compile(sources, tmp_path / folder, "-cp", annotation_classes)
        done = jdk.java("-cp", classes, "Main")
        assert done.returncode == 0, done.stderr
        return done.stdout

    before = printed("before")
    report = ujlint("versions", "--format", "json").json
    dead = {v["path"] for c in report["classes"] for v in c["versions"] if v["collectable"]}
    notes = ujlint("--select", "version-collectable", "--format", "json").findings
    assert {path for path, _, _ in notes} == dead
    cycles = {f"src/{package}/{name}.java" for package in packages for name in "XY"}
    assert cycles < dead
    for path in dead:
        (tmp_path / path).unlink()
    assert printed("after") == before
