"""`ujlint compat` on each kind of archive, and on what only class files show."""

import os
import re
import zipfile

import pytest

from support.class_files import with_synthetic
from support.projects import write_files

MULTI_RELEASE = {"META-INF/MANIFEST.MF": b"Manifest-Version: 1.0\nMulti-Release: true\n"}
VARIANTS = {
    "with": "public class A { public static int m() { return 1; } }",
    "without": "public class A {}",
    "user": "class User { public static void main(String[] a) { A.m(); } }",
}


@pytest.fixture(scope="module")
def classes(jdk, tmp_path_factory):
    """`p/A.class` with and without `m`, for Java 8, and a class that calls `m`."""
    folder = tmp_path_factory.mktemp("classes")
    write_files(folder, {f"{name}/A.java": f"package p; {code}" for name, code in VARIANTS.items()})
    sources = {name: [folder / name / "A.java"] for name in VARIANTS}
    sources["user"] += sources["with"]
    jobs = [["--release", 8, *files] for files in sources.values()]
    assert jdk.compile_each(jobs, folder) == ["", "", ""]
    return {
        name: (
            folder / f"job-{number}.classes/p/{'User' if name == 'user' else 'A'}.class"
        ).read_bytes()
        for number, name in enumerate(VARIANTS)
    }


@pytest.fixture
def pack(tmp_path):
    def packed(name, entries):
        with zipfile.ZipFile(tmp_path / name, "w") as archive:
            for entry, data in entries.items():
                archive.writestr(entry, data)
        if name.endswith(".jmod"):
            (tmp_path / name).write_bytes(b"JM\1\0" + (tmp_path / name).read_bytes())
        return tmp_path / name

    return packed


@pytest.fixture
def compared(pack, ujlint):
    def run(old, new, suffix="jar"):
        sides = pack(f"old.{suffix}", old), pack(f"new.{suffix}", new)
        report = ujlint("compat", *sides, "--format", "json").json
        found = [" ".join([each["rule"], *each["breaks"]]) for each in report["findings"]]
        return found, report["summary"]["bump"], [each["message"] for each in report["findings"]]

    return run


@pytest.fixture
def failure(jdk, pack, classes, tmp_path):
    """What the JVM throws at the old caller, with the last `new.jar`, as the given release."""

    def run(release):
        path = os.pathsep.join(
            map(str, [pack("user.jar", {"p/User.class": classes["user"]}), tmp_path / "new.jar"])
        )
        done = jdk.java(f"-Djdk.util.jar.version={release}", "-cp", path, "p.User")
        return "".join(re.findall(r"java\.lang\.(\w+Error)", done.stderr)[:1])

    return run


def for_java(data, release):
    return data[:6] + (release + 44).to_bytes(2) + data[8:]


@pytest.mark.parametrize(
    ("suffix", "folder"),
    [("jar", "BOOT-INF/classes/"), ("war", "WEB-INF/classes/"), ("jmod", "classes/")],
)
def test_the_classes_of_each_kind_of_archive(compared, classes, suffix, folder):
    old, new = ({f"{folder}p/A.class": classes[each]} for each in ("with", "without"))
    assert compared(old, new, suffix)[:2] == (["method-removed binary source"], "major")
    assert compared(old, old, suffix)[:2] == ([], "patch")


@pytest.mark.parametrize("entry", ["BOOT-INF/lib/core.jar", "modules/core.jar", "bin/p/A.class"])
def test_other_code_that_changed_is_not_called_compatible(compared, classes, pack, entry):
    own = {f"{'BOOT-INF/classes/' * entry.startswith('BOOT')}p/A.class": classes["with"]}
    old, new = (
        {
            **own,
            entry: pack("core.jar", {"p/A.class": data}).read_bytes()
            if entry.endswith("jar")
            else data,
        }
        for data in (classes["with"], classes["without"])
    )
    found, bump, [message] = compared(old, new)
    assert (found, bump, entry in message) == (["not-compared"], None, True)
    assert compared(old, old)[:2] == ([], "patch")


@pytest.mark.parametrize(
    ("broken", "where"), [(8, ", before Java 9"), (9, ", on Java 9"), (11, "")]
)
def test_each_layer_of_a_multi_release_jar(compared, classes, failure, broken, where):
    folders = {8: "", 9: "META-INF/versions/9/", 11: "META-INF/versions/11/"}
    old = {**MULTI_RELEASE, **{f"{each}p/A.class": classes["with"] for each in folders.values()}}
    found, _, [message] = compared(old, {**old, f"{folders[broken]}p/A.class": classes["without"]})
    assert (found, message) == (
        ["method-removed binary source"],
        f"`A.m()` was removed (in `p.A`){where}",
    )
    assert [failure(each) for each in folders] == [
        "NoSuchMethodError" * (each == broken) for each in folders
    ]


def test_a_break_in_every_layer_is_one_finding(compared, classes):
    old, new = (
        {
            **MULTI_RELEASE,
            "p/A.class": classes[each],
            "META-INF/versions/9/p/A.class": classes[each],
        }
        for each in ("with", "without")
    )
    assert compared(old, new)[0] == ["method-removed binary source"]


def test_a_layer_changes_what_an_unversioned_class_inherits(compared, jdk, tmp_path):
    write_files(tmp_path, {
        "v1/Base.java": "package p; class Base { public static void m() {} }",
        "v1/Mid.java": "package p; class Mid extends Base {}",
        "v1/A.java": "package p; public class A extends Mid {}",
        "v2/Base.java": "package p; class Base {}",
    })  # fmt: skip
    one, two = (
        jdk.compile(tmp_path / each, tmp_path / f"{each}-out") / "p" for each in ("v1", "v2")
    )
    old = {**MULTI_RELEASE, **{f"p/{file.name}": file.read_bytes() for file in one.iterdir()}}
    old[f"META-INF/versions/{jdk.version}/p/Base.class"] = old["p/Base.class"]
    new = {**old, "p/Base.class": (two / "Base.class").read_bytes()}
    assert compared(old, new)[0] == ["method-removed binary source"]


def test_a_raised_class_version(compared, classes, failure, jdk):
    old = {"p/A.class": classes["with"]}
    layer = {"META-INF/versions/11/p/A.class": for_java(classes["with"], 11)}
    assert compared(old, {**MULTI_RELEASE, **old, **layer})[:2] == ([], "patch")
    new = {"p/A.class": for_java(classes["with"], jdk.version + 1)}
    assert compared(new, old)[:2] == ([], "patch")
    found, bump, [message] = compared(old, new)
    assert (found, bump) == (["class-version-raised binary source"], "major")
    assert f"Java 8 now need Java {jdk.version + 1}" in message
    assert failure(jdk.version) == "UnsupportedClassVersionError"


def test_a_method_that_turns_synthetic_still_links(compared, classes, failure, jdk, tmp_path):
    new = with_synthetic(classes["with"], "m")
    assert compared({"p/A.class": classes["with"]}, {"p/A.class": new})[0] == [
        "method-removed source"
    ]
    assert failure(jdk.version) == ""
    write_files(tmp_path, {"User.java": f"package p; {VARIANTS['user']}"})
    assert (
        "cannot find symbol"
        in jdk.javac("-cp", tmp_path / "new.jar", tmp_path / "User.java").stderr
    )
    assert compared({"p/A.class": new}, {"p/A.class": classes["without"]})[0] == []
