"""`ujlint jars`, `-Xplugin:ujlint` under real compilers, and `--paths-from`."""

import json
import os
import re
import shlex
import shutil
import subprocess
import zipfile

import pytest

from support.jdk import installed_jdks, missing_tool
from support.projects import REPOSITORY, UJLINT, run_in_process, run_in_subprocess

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the commands here are shell scripts")

PLUGIN, ANNOTATIONS = "ujlint-javac-plugin.jar", "ujlint-annotations.jar"
GRADLE = shutil.which("gradle")
LEAK = """package p;
import upgradej.annotations.Rep;
class Leak {
    @Rep Object clé;
\tObject get() { /* 😀 */ return clé; }
}
"""
LIBRARY = """package lib;
public interface Api { @upgradej.annotations.Forthcoming default void soon() {} }
"""
LIBRARY_MODULE = "module lib { requires static upgradej.annotations; exports lib; }"
CALLER = "package p; class Caller { void m(lib.Api api) { api.soon(); } }"
GENERATOR = """
import java.util.Set;
import javax.annotation.processing.*;
import javax.lang.model.element.TypeElement;
@SupportedAnnotationTypes("*")
public class Generator extends AbstractProcessor {
    boolean done;
    public boolean process(Set<? extends TypeElement> types, RoundEnvironment round) {
        if (done) return false;
        done = true;
        try (var out = processingEnv.getFiler().createSourceFile("p.Made").openWriter()) {
            out.write("package p; class Made { void m(lib.Api api) { api.soon(); } }");
        } catch (java.io.IOException e) { throw new RuntimeException(e); }
        return false;
    }
}
"""


@pytest.fixture(scope="module")
def jars(jdk, tmp_path_factory):
    folder = tmp_path_factory.mktemp("jars")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_HOME", str(jdk.home))
        run = run_in_process("jars", folder, cwd=folder)
    assert run.status == 0, run.stderr
    return folder


@pytest.fixture(params=installed_jdks(), ids=lambda jdk: f"javac{jdk.version}")
def compiler(request):
    request.param.require(11)
    return request.param


@pytest.fixture(autouse=True)
def runs(tmp_path, monkeypatch):
    """Puts `ujlint` on PATH, and gives the file that holds the arguments of each run."""
    log = tmp_path / "runs"
    body = f'echo "$@" >> {shlex.quote(str(log))}\nexec {shlex.join(UJLINT)} "$@"'
    monkeypatch.setenv("PATH", f"{script(tmp_path / 'bin/ujlint', body).parent}:{os.defpath}")
    monkeypatch.delenv("UJLINT_COMMAND", raising=False)
    return log


def script(path, body):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
    path.chmod(0o755)
    return path


def classpath(*entries):
    return os.pathsep.join(map(str, entries))


def test_findings_become_diagnostics(compiler, jars, write, runs):
    root = write(
        {
            "lib/lib/Api.java": LIBRARY,
            "lib/Generator.java": GENERATOR,
            "app/my café/p/Leak.java": LEAK.replace("\n", "\r\n").encode(),
            "app/my café/p/Old.java": "package p; class Old { Object d = new java.util.Date(); }",
            "app/target/generated/.keep": "",
        }
    )
    library = compiler.compile(root / "lib", root / "lib classes", "-cp", jars / ANNOTATIONS)
    done = compiler.javac(
        *("-Xplugin:ujlint", "-XDaccessInternalAPI", "-XDrawDiagnostics", "-g:none"),
        *("-processorpath", classpath(jars / PLUGIN, library), "-processor", "Generator"),
        *("-cp", classpath(jars / ANNOTATIONS, "missing.jar", library), "--release", "11"),
        *("-s", "target/generated", "-d", "target/classes", *root.glob("app/my*/p/*.java")),
        cwd=root / "app",
    )
    # javac counts a tab as 8 columns and a surrogate pair as 2.
    assert re.findall(r"(\w+\.java:\d+:\d+): \S+ \[([\w-]+)\]", done.stderr) == [
        ("Leak.java:5:40", "ownership-mismatch"),
        ("Made.java:1:51", "forthcoming-call"),
    ], done.stderr
    assert done.returncode == 1
    assert not list(root.glob("app/target/classes/**/*.class"))
    [arguments] = runs.read_text().splitlines()
    assert "--release 11 --encoding UTF-8" in arguments


def test_libraries_and_encoding_need_no_flag(compiler, jars, write):
    caller = CALLER.replace("api.soon", "/* привет */ api.soon").encode("cp1251")
    root = write({"lib/lib/Api.java": LIBRARY, "app/p/Caller.java": caller})
    library = compiler.compile(root / "lib", root / "classes", "-cp", jars / ANNOTATIONS)
    done = compiler.javac(
        *("-Xplugin:ujlint", "-XDrawDiagnostics", "-encoding", "windows-1251"),
        *("-cp", classpath(jars / PLUGIN, library, "gone"), "p/Caller.java"),
        cwd=root / "app",
    )
    assert re.match(r"Caller.java:1:66: \S+ \[forthcoming-call\]", done.stderr), done.stderr


def test_module_path(jdk, jars, write):
    root = write(
        {
            "lib/lib/Api.java": LIBRARY,
            "lib/module-info.java": LIBRARY_MODULE,
            "app/p/Caller.java": CALLER,
            "app/module-info.java": "module app { requires lib; }",
        }
    )
    jdk.compile(root / "lib", root / "modules/lib", "-p", jars / ANNOTATIONS)
    done = jdk.javac(
        *("-Xplugin:ujlint", "-XDaccessInternalAPI", "-processorpath", jars / PLUGIN),
        *("-p", classpath(root / "modules", jars / ANNOTATIONS), *root.glob("app/**/*.java")),
    )
    assert "Caller.java:1: error: [forthcoming-call]" in done.stderr


def reporting(level, status=0, message="m", unresolved=0, version=1):
    finding = {"rule": "r", "level": level, "message": message, "line": 1, "column": 7}
    report = {
        "version": version,
        "findings": [{**finding, "path": "A.java", "related": [], "help": None}],
        "summary": {"unchecked": {"imports": [], "uses": unresolved}},
    }
    return f"cat <<'END'\n{json.dumps(report)}\nEND\nexit {status}"


def test_every_way_that_a_run_ends(compiler, jars, write, monkeypatch):
    root = write({"A.java": "class A {}", "Bad.java": "class Bad { int }"})
    monkeypatch.chdir(root)
    odd = reporting("error", 1, "100%s {0} it's \x1b[0m")
    # The command's script, more javac arguments, and the complaint; "" for a build that passes.
    cases = [
        (reporting("warning"), [], ""),
        (reporting("note"), [], ""),
        (reporting("warning", 1), [], "at or above the `fail-on` level"),
        (odd, [], "A.java:1: error: [r] 100%s {0} it's <U+001B>[0m"),
        (reporting("error", 1, unresolved=1), [], "A.java:1: error: [r] m"),
        (reporting("warning", version=2), [], "its version is not 1"),
        ("echo 'error: bad flag' >&2; exit 2", [], "exited with status 2: error: bad flag"),
        ("echo hello", [], "(not JSON at character 1): hello"),
        ("echo '{\"version\": 1}'", [], "no valid `findings`"),
        ("exit 1", [], "cannot read the report"),
        (None, [], "error: ujlint: cannot run"),
        (None, ["Bad.java"], "Bad.java:1: error: <identifier> expected"),
    ]
    jobs = []
    for number, (body, more, _) in enumerate(cases):
        command = root / f"my tools/{number}"
        if body:
            script(command, body)
        plugin = f"-Xplugin:ujlint command={command.as_uri()}"
        jobs.append([plugin, "-processorpath", jars / PLUGIN, "A.java", *more])
    complaints = compiler.compile_each(jobs, root)
    for (_, _, expected), complaint in zip(cases, complaints, strict=True):
        assert expected in complaint if expected else not complaint
    assert "ujlint" not in complaints[-1]


def test_warnings_obey_werror_and_nowarn(compiler, jars, write, monkeypatch):
    root = write({"A.java": "class A {}"})
    command = script(root / "warns", reporting("warning", unresolved=1))
    monkeypatch.setenv("UJLINT_COMMAND", str(command))
    arguments = ["-Xplugin:ujlint", "-processorpath", jars / PLUGIN, "-Werror", "A.java"]
    strict = compiler.javac(*arguments, cwd=root)
    assert strict.returncode == 1
    assert "A.java:1: warning: [r] m" in strict.stderr
    assert "add -XDaccessInternalAPI" in strict.stderr
    quiet = compiler.javac(*arguments, "-nowarn", cwd=root)
    assert (quiet.returncode, "[r]" in quiet.stderr) == (0, False)


def test_the_maven_recipe(jars, write):
    if not shutil.which("mvn"):
        missing_tool("needs Maven")
    page = (REPOSITORY / "docs/javac-plugin.md").read_text(encoding="utf-8")
    recipe = re.search(r"```xml\n(.*?)```", page, re.DOTALL)[1]
    pom = f"""<project><modelVersion>4.0.0</modelVersion>
        <groupId>p</groupId><artifactId>app</artifactId><version>1</version>
        <properties><maven.compiler.release>11</maven.compiler.release>
        <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
        {recipe}</project>"""
    root = write({"app/pom.xml": pom, "app/src/main/java/p/Leak.java": LEAK})
    shutil.copytree(jars, root / "app/.ujlint")
    assert run_in_process("annotations", "app/src/main/java", cwd=root).status == 0
    command = ["mvn", "--batch-mode", "compile"]
    done = subprocess.run(command, cwd=root / "app", capture_output=True, text=True, timeout=300)
    assert re.search(r"Leak.java:\[5,\d+\] \[ownership-mismatch\]", done.stdout), done.stdout
    assert done.returncode == 1


def test_the_gradle_recipe_starts_paths_at_the_project(jars, write):
    if not GRADLE:
        missing_tool("needs Gradle")
    page = (REPOSITORY / "docs/javac-plugin.md").read_text(encoding="utf-8")
    recipe = re.search(r"```groovy\n(.*?)```", page, re.DOTALL)[1]
    recipe = recipe.replace("-Xplugin:ujlint", "-Xplugin:ujlint command=tools/lint --baseline old")
    files = {
        "settings.gradle": "include 'app'",
        "old": "# ujlint baseline, format 1",
        "app/build.gradle": f"plugins {{ id 'java' }}\n{recipe}",
        "app/src/main/java/p/Leak.java": LEAK.replace("é", "e").replace("😀", ""),
    }
    root = write({f"shop/{name}": text for name, text in files.items()}) / "shop"
    shutil.copytree(jars, root / ".ujlint")
    script(root / "tools/lint", 'exec ujlint "$@"')
    command = [GRADLE, "--no-daemon", "--offline", "compileJava"]
    env = {"JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
    done = run_in_subprocess(cwd=root / "app", command=command, env=env)
    assert "owned here: app/src/main/java/p/Leak.java, line 4" in done.stderr, done.stderr
    assert done.status == 1


def test_the_annotations_run_on_java_8(jars):
    with zipfile.ZipFile(jars / ANNOTATIONS) as jar:
        assert jar.read("upgradej/annotations/Rep.class")[6:8] == (52).to_bytes(2)


def test_jars_without_a_jdk(ujlint, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    run = ujlint("jars", "lib")
    assert (run.status, "no JDK found" in run.stderr) == (2, True)
    assert not (tmp_path / "lib").exists()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\0"])
def test_paths_from_a_file(ujlint, write, end):
    sources = {f"{name}.java": "class {" for name in ("a é", "b", "c", "unlisted")}
    write({**sources, "list": f"a é.java{end}b.java{end}".encode()})
    run = ujlint("check", "--format", "json", "--paths-from", "list", "c.java")
    assert [path for path, _, _ in run.findings] == ["a é.java", "b.java", "c.java"]


def test_an_empty_list_does_not_mean_everything(ujlint, write):
    write({"list": "", "A.java": "class A {}"})
    run = ujlint("check", "--paths-from", "list")
    assert (run.status, "lists no paths" in run.stderr) == (2, True)
