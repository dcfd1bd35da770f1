"""The model of Lombok, judged by what real Lombok makes of the same sources."""

import re
import sys
from pathlib import Path

import pytest

from support.maven import fetch
from support.projects import REPOSITORY, run_in_subprocess
from support.wheels import commit_everything

SAMPLES = Path(__file__).with_name("lombok_samples")
MEASURE = (sys.executable, REPOSITORY / "benchmarks" / "lombok_model.py")

USES = {
    "p/Order.java": """
        package p;
        import java.util.*;
        import lombok.*;
        import lombok.experimental.Delegate;
        @Data @Builder @lombok.extern.java.Log
        public class Order {
            @Deprecated private int old;
            @Singular private List<Line> lines;
            void note() { log.logrb(null, "", "", "", ""); }
            public static class Line {
                @Deprecated public void legacy() {}
                public void current() {}
                @Deprecated public void close() {}
                @Deprecated public void dispose() {}
                public void finish() {}
            }
            public static class Proxy { @Delegate Line line; }
        }
    """,
    "p/Client.java": """
        package p;
        import lombok.Cleanup;
        import lombok.val;
        class Client {
            void run(Order order, Order.Proxy proxy) {
                order.getOld();
                order.setOld(1);
                order.getLines().get(0).legacy();
                order.getLines().get(0).current();
                Order.builder().line(null).old(1);
                Order.builder().clearLines().build().getLines().forEach(l -> l.legacy());
                val first = order.getLines().get(0);
                first.legacy();
                for (val each : order.getLines()) { each.legacy(); }
                proxy.legacy();
                proxy.current();
                @Cleanup Order.Line one = first;
                @Cleanup("dispose") Order.Line two = first;
                @Cleanup("finish") Order.Line three = first;
                @lombok.Getter class Local { Order.Line line; }
                new Local().getLine().legacy();
            }
        }
    """,
}


@pytest.fixture(scope="module")
def processor(tmp_path_factory):
    jar = fetch("org.projectlombok:lombok:1.18.42", tmp_path_factory.mktemp("lombok"))
    return "-classpath", jar, "-processorpath", jar


def test_each_class_has_the_members_that_lombok_gives_it(jdk, processor, tmp_path):
    classes = jdk.compile(SAMPLES, tmp_path / "classes", *processor)
    run = run_in_subprocess(SAMPLES, classes, cwd=tmp_path, command=MEASURE)
    assert run.status == 0, run.stdout + run.stderr
    assert int(re.search(r"(\d+) generated", run.stdout)[1]) > 500


def test_deprecation_warnings_are_those_of_javac(jdk, processor, write, ujlint):
    folder = write(USES)
    done = jdk.javac("-Xlint:deprecation", "-d", "out", *processor, *USES, cwd=folder)
    assert done.returncode == 0, done.stderr
    warned = {(p, int(n)) for p, n in re.findall(r"(\S+):(\d+): warning: .dep", done.stderr)}
    run = ujlint("check", "p", "--format", "json")
    assert {(path, line) for path, line, _ in run.findings} == warned
    assert len(warned) > 10
    assert run.json["summary"]["unchecked"] == {"imports": [], "uses": 0, "help": None}


def test_a_changed_config_reaches_the_cache(write, ujlint):
    write({
        "ujlint.toml": "",
        "p/A.java": "package p; @lombok.Getter class A { @Deprecated int old; }",
        "p/B.java": "package p; class B { int n(A a) { return a.old(); } }",
    })  # fmt: skip
    assert ujlint("--format", "json").findings == []
    write({"lombok.config": "lombok.accessors.fluent = true"})
    assert ujlint("--format", "json").findings == [("p/B.java", 1, "deprecated-use")]


def test_a_commit_is_read_under_its_own_config(write, ujlint):
    folder = write({"p/A.java": "package p; @lombok.Getter public class A { int size; }"})
    write({"lombok.config": "lombok.accessors.prefix += m"})
    commit_everything(folder)
    write({"lombok.config": ""})
    assert ujlint("compat", "HEAD", "--format", "json").json["summary"]["bump"] == "minor"
    commit_everything(folder)
    write({"lombok.config": "lombok.accessors.fluent = true"})
    assert ujlint("compat", "HEAD", "--format", "json").findings == [
        ("p/A.java", 1, "method-removed")
    ]


def test_a_namesake_from_elsewhere_generates_nothing(write, ujlint):
    code = "import {}.Getter; import lombok.*; @Getter public class A {{ int size; }}"
    write({"old/A.java": code.format("lombok"), "new/A.java": code.format("acme")})
    assert ujlint("compat", "old", "new", "--format", "json").findings == [
        ("new/A.java", 1, "method-removed")
    ]


def test_an_annotation_that_is_not_modelled_leaves_the_class_unknown(write, ujlint):
    write({
        "old/A.java": "public class A { public int size() { return 0; } }",
        "new/A.java": "@lombok.experimental.Future public class A {}",
    })  # fmt: skip
    run = ujlint("compat", "old", "new", "--format", "json")
    assert {rule for *_, rule in run.findings} == {"not-compared"}
    assert "Lombok adds is not known" in run.json["summary"]["gaps"][0]


def test_generated_accessors_can_leak_what_is_owned(write, ujlint):
    code = """
        import java.util.*;
        import lombok.*;
        import upgradej.annotations.Rep;
        @ToString @EqualsAndHashCode class Cart {
            @Getter private @Rep List<String> read = new ArrayList<>();
            @Setter private @Rep List<String> written = new ArrayList<>();
            private @Rep List<String> kept = new ArrayList<>();
            @Getter @Setter private List<String> shared;
        }
        @AllArgsConstructor class Order {
            private @Rep List<String> lines;
        }
    """
    file = write({"Cart.java": code}) / "Cart.java"
    before = file.read_bytes()
    run = ujlint("--fix", "--format", "json")
    assert run.findings == [("Cart.java", line, "ownership-mismatch") for line in (5, 6, 11)]
    assert run.json["findings"][0]["help"].startswith("Lombok generates `Cart.getRead()`: write it")
    assert file.read_bytes() == before


def test_advance_takes_a_field_with_its_accessors(jdk, processor, write, ujlint):
    folder = write({
        "p/A.java": """
            package p;
            import lombok.*;
            @Getter @Setter class A {
                @Deprecated int unused;
                @Deprecated int read;
                @Delegate Part part;
                static class Part {
                    @Deprecated public void idle() {}
                    @Deprecated public void called() {}
                }
            }
            class User { int n(A a) { a.called(); return a.getRead(); } }
        """
    })  # fmt: skip
    assert ujlint("advance", "--write").status == 0
    left = re.findall(r"@Deprecated .*?(\w+)[;(]", (folder / "p/A.java").read_text())
    assert left == ["read", "called"]
    jdk.compile(folder / "p", folder / "classes", *processor)
