"""A library's history in its jar, as docs/versions.md tells Maven and Gradle to put it there."""

import re
import shutil
import subprocess
import zipfile

import pytest

from support.jdk import missing_tool
from support.projects import ANNOTATIONS, REPOSITORY, run_in_process, write_files

CART = "src/main/java/shop/Cart.java"
ENTRY = "META-INF/ujlint/shop/ujlint.lock"
HISTORY = [
    ('@version("1")', ""),
    ('@version("2") @evolves("1")', "public void clear() {}"),
    ('@version("4") @revises("2")', "public void clear() { total(); }"),
]
APP = """
    import shop.Cart;
    import upgradej.annotations.*;
    class App {
        @version("1") Cart first = new Cart();
        @version("2") Cart second = new Cart();
        void member() { first.clear(); second.clear(); }
        @version("3") Cart never;
        @version("5") Cart later;
        @version("4") Cart narrowed = second;
    }
"""
WITHOUT_HISTORY = [(8, "version-unknown"), (9, "version-mismatch")]
WITH_HISTORY = [(6, "version-member"), (7, "version-unknown"), *WITHOUT_HISTORY]


@pytest.fixture(scope="module")
def library(jdk, annotation_classes, tmp_path_factory):
    root = tmp_path_factory.mktemp("shop")
    for header, more in HISTORY:
        source = f"""package shop; import upgradej.annotations.*;
            {header} public class Cart {{ public int total() {{ return 0; }} {more} }}"""
        write_files(root, {CART: source, "ujlint.toml": ""})
        assert run_in_process("release", cwd=root).status == 0
    jdk.compile(root / "src", root / "classes", "-cp", annotation_classes)
    return root


def jar_of(library, path, lock):
    with zipfile.ZipFile(path, "w") as jar:
        jar.write(library / "classes/shop/Cart.class", "shop/Cart.class")
        if lock is not None:
            jar.writestr(ENTRY, lock)
    return path


@pytest.fixture
def client(write, ujlint):
    app = write({"app/App.java": APP, "app/ujlint.toml": ""}) / "app"
    return lambda library: ujlint("check", "--format", "json", "--classpath", library, cwd=app)


def found(run):
    return [(line, rule) for _, line, rule in run.findings]


def test_the_cache_follows_the_lock_in_a_jar(library, client, tmp_path):
    lock = (library / "ujlint.lock").read_bytes()
    assert found(client(jar_of(library, tmp_path / "shop.jar", None))) == WITHOUT_HISTORY
    for _ in range(2):
        assert found(client(jar_of(library, tmp_path / "shop.jar", lock))) == WITH_HISTORY


def test_the_cache_follows_the_lock_in_a_folder(library, client, write, tmp_path):
    classes = shutil.copytree(library / "classes", tmp_path / "classes")
    assert found(client(classes)) == WITHOUT_HISTORY
    write({f"classes/{ENTRY}": (library / "ujlint.lock").read_bytes()})
    assert found(client(classes)) == WITH_HISTORY


def test_a_lock_that_is_behind_its_jar_knows_nothing_after_its_last_version(
    library, client, tmp_path
):
    lock = re.sub(r"(?m)^shop.Cart 4 .*\n", "", (library / "ujlint.lock").read_text())
    run = client(jar_of(library, tmp_path / "shop.jar", lock))
    assert found(run) == [(6, "version-member"), *WITHOUT_HISTORY]


@pytest.mark.parametrize(
    ("lock", "cause"),
    [
        (b"\xff", "is not UTF-8 text"),
        (b"ujlint.lock format 99\nend\n", "has format 99"),
        (b"ujlint.lock format 1\nshop.Cart 1 cl", "is damaged"),
    ],
)
def test_a_lock_that_cannot_be_read_is_a_warning(lock, cause, library, client, tmp_path):
    first, *others = client(jar_of(library, tmp_path / "shop.jar", lock)).json["findings"]
    assert (first["line"], first["level"]) == (4, "warning")
    assert f"the ujlint.lock in shop.jar {cause}" in first["message"]
    assert [(f["line"], f["rule"]) for f in others if f["level"] == "error"] == WITHOUT_HISTORY


def test_a_client_neither_misses_nor_releases_a_librarys_versions(library, write, ujlint, tmp_path):
    jar = jar_of(library, tmp_path / "shop.jar", (library / "ujlint.lock").read_bytes())
    till = 'import upgradej.annotations.*; @version("1") class Till { @version("1") shop.Cart c; }'
    write({"Till.java": till.replace('@version("1") shop.', 'shop.@version("1") ')})
    assert ujlint("release", "--classpath", jar).stdout == "Till 1\n"
    assert ujlint("check", "--format", "json", "--classpath", jar).findings == []


@pytest.mark.parametrize(("has_lock", "lines"), [(True, [2, 3]), (False, [2])])
def test_a_creation_of_a_version_that_the_jar_lacks(
    has_lock, lines, library, write, ujlint, tmp_path
):
    lock = (library / "ujlint.lock").read_bytes() if has_lock else None
    app = """import shop.Cart; import upgradej.annotations.*; class App {
        Cart a = new @exact("1") Cart();
        Cart b = new @version("1") Cart();
        Cart c = new @version("2") Cart(), d = new @latest("1") Cart();
    }"""
    write({"App.java": app})
    run = ujlint("--format", "json", "--classpath", jar_of(library, tmp_path / "shop.jar", lock))
    assert found(run) == [(line, "creation-differs") for line in lines]
    assert "whose code is not on the classpath" in run.json["findings"][0]["message"]


def shown(language):
    page = (REPOSITORY / "docs/versions.md").read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1]


POM = """<project><modelVersion>4.0.0</modelVersion><groupId>t</groupId>
<artifactId>shop</artifactId><version>1</version><properties>
<maven.compiler.source>8</maven.compiler.source><maven.compiler.target>8</maven.compiler.target>
</properties><build>{}</build></project>"""
BUILDS = {
    "mvn": ({"pom.xml": POM.format(shown("xml"))}, ["--batch-mode", "--quiet", "package"]),
    "gradle": (
        {
            "settings.gradle": 'rootProject.name = "shop"',
            "build.gradle": 'plugins { id("java") }\n' + shown("kotlin"),
        },
        ["--no-daemon", "--offline", "--quiet", "jar"],
    ),
}


@pytest.mark.parametrize("tool", BUILDS)
def test_the_documented_step_puts_the_lock_in_the_jar(tool, library, client, tmp_path):
    if not shutil.which(tool):
        missing_tool(f"needs {tool}")
    files, arguments = BUILDS[tool]
    root = shutil.copytree(library, tmp_path / "shop", ignore=shutil.ignore_patterns("classes"))
    write_files(root, files)
    assert run_in_process("check", "--format", "json", cwd=root).findings == []
    shutil.copytree(ANNOTATIONS, root / "src/main/java", dirs_exist_ok=True)
    done = subprocess.run([tool, *arguments], cwd=root, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    [jar] = root.rglob("shop*.jar")
    with zipfile.ZipFile(jar) as opened:
        assert opened.read(ENTRY) == (library / "ujlint.lock").read_bytes()
    assert found(client(jar)) == WITH_HISTORY
    assert run_in_process("check", "--format", "json", cwd=root).findings == []
