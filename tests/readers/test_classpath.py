import io
import os
import random
import zipfile

import pytest

from readers.java_text import member
from support.projects import write_files
from upgradej_lint.readers.classfile import stores
from upgradej_lint.readers.classpath import expand_classpath, open_library
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.scanning.marks import marked_names
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind

SOURCES = {
    "module-info.java": """
        module shop {
            requires transitive java.sql;
            requires java.xml;
            exports p;
            exports p.q to java.xml;
            uses Runnable;
        }
    """,
    "p/package-info.java": "@Deprecated package p;",
    "p/Till.java": """
        package p;
        import java.lang.annotation.*;
        public class Till {
            @Target(ElementType.TYPE_USE) @interface Rep {}
            private java.util.List<@Rep Till> others = new java.util.ArrayList<Till>() {
                @Deprecated void anonymous() {}
            };
            public static class Drawer {
                /** @deprecated by the tag alone */
                public void open(@Rep Till till) {}
            }
        }
    """,
    "p/Till$Top.java": "package p; @Deprecated public class Till$Top {}",
    "p/q/Coin.java": "package p.q; public class Coin { int version0; }",
}


@pytest.fixture(scope="module")
def classes(jdk, tmp_path_factory):
    folder = tmp_path_factory.mktemp("classpath")
    return jdk.compile(write_files(folder / "src", SOURCES), folder / "classes")


@pytest.fixture(scope="module")
def entries(classes):
    files = sorted(classes.rglob("*.class"))
    return {file.relative_to(classes).as_posix(): file.read_bytes() for file in files}


@pytest.fixture(params=["folder", "jar"])
def library(request, classes, entries, tmp_path):
    return open_library(classes if request.param == "folder" else jar(tmp_path, entries), None)


def zipped(entries, compression=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", compression) as archive:
        for name, content in entries.items():
            archive.writestr(zipfile.ZipInfo(name), content, compression)
    return data.getvalue()


def jar(folder, entries, **options):
    return write_files(folder, {"lib.jar": zipped(entries, **options)}) / "lib.jar"


def test_lists_wildcards_and_files_expand_in_order(write):
    names = ["a.jar", "lib/c.JAR", "lib/b.jar", "lib/notes.txt", "lib/sub/d.jar", "my classes/x"]
    base = write({**dict.fromkeys(names, ""), "list": f"my classes{os.pathsep}a.jar\r\n\n*\n"})
    found = expand_classpath([f"lib/*{os.pathsep}{os.pathsep}lib/b.jar", "@list", ""], base)
    assert found == [base / name for name in ("lib/b.jar", "lib/c.JAR", "my classes", "a.jar")]


@pytest.mark.parametrize(
    "entry", ["gone.jar", "gone/*", "@gone", "@list", "@gone.bin", "gone.bin/*"]
)
def test_an_unusable_entry_is_named(write, entry):
    base = write({"list": "gone.jar", "gone.bin": b"\xff"})
    with pytest.raises(LibraryError, match="gone"):
        expand_classpath([entry], base)


def test_only_top_level_classes_are_listed(library):
    assert sorted(library.packages()) == ["p", "p.q"]
    assert list(library.class_names("p")) == ["Till", "Till$Top"]
    assert len(library.class_names("unknown")) == 0
    assert library.find("p", "Till$Top").name == "Till$Top"
    assert library.find("p", "Till$Drawer") is None
    assert library.find("p", "q.Coin") is None


def test_a_class_is_read_once_with_its_private_fields(library):
    assert library.find("p", "Till") is library.find("p", "Till")
    assert isinstance(member(library.find("p", "Till"), "others"), tree.FieldDecl)


def test_marked_agrees_with_reading_everything(library):
    everything = [library.find(p, name) for p in ("p", "p.q") for name in library.class_names(p)]
    expected = marked_names(everything)
    names = {mark: {each.declared_name for each in found} for mark, found in expected.items()}
    assert names["Deprecated"] == {(NameKind.METHOD, "open"), (NameKind.TYPE, "Till$Top")}
    assert names["Rep"] == {(NameKind.METHOD, "open"), (NameKind.FIELD, "others")}
    assert {name: library.marked(name) for name in expected} == expected
    assert not library.marked("Till")


def test_a_module_lists_what_it_gives_everyone(library):
    module = library.module("shop")
    assert (module.exports, module.requires_transitive) == (("p",), ("java.sql",))
    assert [tree.dotted_name(service) for service in module.services] == ["java.lang.Runnable"]
    assert library.module("other") is None


def test_a_damaged_class_fails_only_when_it_is_needed(entries, tmp_path):
    library = open_library(jar(tmp_path, {**entries, "p/Bad.class": b"\xca\xfe\xba\xbe"}), None)
    assert library.marked("Rep")
    with pytest.raises(LibraryError, match=r"lib\.jar!/p/Bad\.class is not a valid class file"):
        library.find("p", "Bad")


@pytest.mark.parametrize(
    ("manifest", "release", "expected"),
    [
        ("Multi-Release: true", 8, "version0"),
        ("Multi-Release: true", 10, "version1"),
        ("Multi-Release: true", 11, "version2"),
        ("Multi-Release: true", None, "version2"),
        ("Multi-Release: false", None, "version0"),
    ],
)
def test_a_multi_release_jar_follows_the_release(entries, tmp_path, manifest, release, expected):
    coin = entries["p/q/Coin.class"]
    contents = {
        "META-INF/MANIFEST.MF": f"Manifest-Version: 1.0\r\n{manifest}\r\n",
        "META-INF/versions/11/p/q/Coin.class": coin.replace(b"version0", b"version2"),
        "META-INF/versions/9/p/q/Coin.class": coin.replace(b"version0", b"version1"),
        "p/q/Coin.class": coin,
    }
    library = open_library(jar(tmp_path, contents), release)
    assert list(library.packages()) == ["p.q"]
    assert library.find("p.q", "Coin").members[0].name == expected


def test_a_link_loop_in_a_folder_ends(entries, write):
    folder = write(entries)
    (folder / "p" / "loop").symlink_to(folder)
    assert sorted(open_library(folder, None).packages()) == ["p", "p.q"]


@pytest.mark.parametrize(("name", "cause"), [("text.jar", "not a valid jar"), ("gone", "cannot")])
def test_what_is_not_a_jar_is_named(write, name, cause):
    with pytest.raises(LibraryError, match=cause) as raised:
        open_library(write({"text.jar": "text"}) / name, None)
    assert name in str(raised.value)


def test_sizes_are_limited(tmp_path, monkeypatch):
    path = jar(tmp_path, {"A.class": bytes(2**21), "B.class": bytes(2**21)})
    monkeypatch.setattr(stores, "MAX_CLASS_BYTES", 2**20)
    with pytest.raises(LibraryError, match=r"A\.class is larger than the limit of 1 MiB"):
        open_library(path, None).find("", "A")
    monkeypatch.setattr(stores, "MAX_JAR_BYTES", 3 * 2**20)
    with pytest.raises(LibraryError, match="once unpacked, is larger than the limit of 3 MiB"):
        open_library(path, None)


def test_compression_that_java_lacks_is_refused(entries, tmp_path):
    library = open_library(jar(tmp_path, entries, compression=zipfile.ZIP_BZIP2), None)
    with pytest.raises(LibraryError, match="compression method"):
        library.find("p", "Till")


def test_mutated_jars_are_read_or_refused(entries, tmp_path):
    original, path = zipped(entries), tmp_path / "lib.jar"
    chance, outcomes = random.Random(1), set()
    for _ in range(1000):
        data = bytearray(original)
        data[chance.randrange(len(data))] = chance.randrange(256)
        path.write_bytes(data)
        try:
            library = open_library(path, None)
            library.module("shop")
            outcomes.add(len(library.marked("Rep")))
        except LibraryError:
            outcomes.add(LibraryError)
    assert {2, LibraryError} <= outcomes
