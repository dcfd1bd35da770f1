"""What the evolution rules learn from class files, and from the JDK of a given release."""

import shutil
from pathlib import Path

import pytest

from support.cases import Case
from support.projects import write_files

LIBRARY = {
    "lib/Item.java": """
        package lib;
        public class Item {
            @Deprecated(since = "2.1", forRemoval = true) public void drop() {}
            /** @deprecated */ public void tagged() {}
            public void put(String text) {}
            @Deprecated public void put(int number) {}
        }
    """,
    "lib/Shelf.java": """
        package lib;
        public interface Shelf<T> {
            java.util.List<? extends T> all();
            @upgradej.annotations.Forthcoming default void add(T item) {}
            @upgradej.annotations.Forthcoming(keepsBody = true) default void tidy() {}
        }
    """,
    "lib/Job.java": """
        package lib;
        public abstract class Job implements Runnable { @Deprecated public void run() {} }
    """,
    "lib/IdleJob.java": "package lib; public class IdleJob extends Job {}",
}
CLIENT = """
    import lib.*;

    class Client {
        void use(Shelf<Item> shelf) {
            shelf.all().get(0).drop(); // expect: deprecated-use
            shelf.all().forEach(item -> item.tagged()); // expect: deprecated-use
            shelf.all().get(0).put("text");
            shelf.all().get(0).put(1); // expect: deprecated-use
            shelf.add(null); // expect: forthcoming-call
        }

        Object job = new Job() {}; // expect: becomes-abstract
        Object idle = new IdleJob() {};
        Object lacking = new Shelf<Item>() { // expect: forthcoming-unimplemented
            public java.util.List<Item> all() { return null; }
        };
        Object whole = new Shelf<Item>() {
            public java.util.List<Item> all() { return null; }
            public void add(Item item) {}
        };
    }
"""


@pytest.fixture(scope="module")
def built(jdk, annotation_classes, tmp_path_factory):
    root = tmp_path_factory.mktemp("library")
    sources = write_files(root / "src", LIBRARY)
    classes = jdk.compile(sources, root / "classes", "-classpath", annotation_classes)
    (root / "jars").mkdir()
    jar = Path(shutil.make_archive(root / "lib", "zip", classes)).rename(root / "jars/lib.jar")
    (root / "classpath.txt").write_text(f"{jar}\n", encoding="utf-8")
    return root


@pytest.mark.parametrize(
    "entry", ["{}/jars/lib.jar", "{}/classes", "{}/jars/*", "@{}/classpath.txt"]
)
def test_class_files_give_deprecations_generics_and_announcements(entry, built, write, ujlint):
    expected = Case(write({"Client.java": CLIENT})).expected()
    run = ujlint("--classpath", entry.format(built), "--format", "json")
    assert sorted(run.findings) == expected
    assert "since 2.1 and marked for removal" in run.json["findings"][0]["message"]


def test_without_the_classpath_nothing_is_wrong(write, ujlint):
    write({"Client.java": CLIENT})
    run = ujlint("--format", "json")
    assert (run.status, run.findings) == (0, [])


@pytest.mark.parametrize(
    ("release", "lines"),
    [(8, [2]), (9, [2, 3]), (18, [2, 3]), (19, [2, 3, 4]), (20, [2, 3, 4, 5])],
)
def test_a_jdk_member_is_deprecated_from_its_release(release, lines, write, ujlint):
    code = """
        class Dated {
            int year(java.util.Date date) { return date.getYear(); }
            Object make(Class<?> type) throws Exception { return type.newInstance(); }
            long id(Thread thread) { return thread.getId(); }
            Object address(String text) throws Exception { return new java.net.URL(text); }
        }
    """
    write({"Dated.java": code})
    run = ujlint("--release", release, "--format", "json")
    assert run.findings == [("Dated.java", line, "deprecated-use") for line in lines]
