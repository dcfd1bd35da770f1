"""Sides that real Maven and real Gradle download, from a repository in a folder."""

import os
import re
import shutil
import subprocess
import sys
import uuid
from pathlib import Path

import pytest

from support.jdk import missing_tool
from support.projects import REPOSITORY, run_in_process, write_files
from support.wheels import commit_everything

OLD = "@Deprecated public void old() {}"
RELEASES = {
    "1.0": "public void old() {}",
    "1.1": OLD,
    "1.2-SNAPSHOT": "",
    "2.0": "public void next() {}",
}
POM = "<project><modelVersion>4.0.0</modelVersion><groupId>{}</groupId><artifactId>{}</artifactId>"


def source(members):
    return f"package p; public class A extends d.Base {{ {members} }}"


@pytest.fixture(scope="module")
def repository(jdk, tmp_path_factory):
    """Its address, and a group of its own, so that no local cache has seen it."""
    folder, group = tmp_path_factory.mktemp("repository"), f"test{uuid.uuid4().hex}"
    needs = f"<groupId>{group}</groupId><artifactId>base</artifactId><version>1</version>"
    texts = {("base", "1"): "package d; public class Base {}"}
    texts |= {("core", version): source(members) for version, members in RELEASES.items()}
    for (name, version), text in texts.items():
        own = write_files(folder / "src" / version, {f"{text.split()[4]}.java": text})
        classes = jdk.compile(own, folder / "classes" / version, "-cp", folder / "classes/1")
        stem = folder / "maven" / group / name / version / f"{name}-{version}"
        shutil.move(shutil.make_archive(stem, "zip", classes), f"{stem}.jar")
        dependencies = f"<dependencies><dependency>{needs}</dependency></dependencies>"
        rest = f"<version>{version}</version>{dependencies * (name == 'core')}</project>"
        Path(f"{stem}.pom").write_text(POM.format(group, name) + rest)
    versions = "".join(f"<version>{each}</version>" for each in RELEASES)
    listing = f"<metadata><versioning><release>2.0</release><versions>{versions}</versions>"
    write_files(
        folder / "maven" / group, {"core/maven-metadata.xml": f"{listing}</versioning></metadata>"}
    )
    yield (folder / "maven").as_uri(), group
    shutil.rmtree(Path.home() / ".m2/repository" / group, ignore_errors=True)


def build_of(tool, address, group):
    """Of version 1.2, with a module that is newer than every release."""
    if tool == "gradle":
        script = f"apply plugin: 'java'; group = '{group}'; "
        script += f"repositories {{ maven {{ url = '{address}' }} }}"
        return {
            "settings.gradle": "include 'added', 'core'",
            "gradle.properties": "version=1.2-SNAPSHOT",
            "build.gradle": f"subprojects {{ {script} }}",
        }
    version = "<version>1.2-SNAPSHOT</version>"
    own = f"<repositories><repository><id>own</id><url>{address}</url></repository></repositories>"
    modules = (
        "<packaging>pom</packaging><modules><module>core</module><module>added</module></modules>"
    )
    return {
        "pom.xml": f"{POM.format(group, 'all')}{version}{modules}{own}</project>",
        **{f"{n}/pom.xml": f"{POM.format(group, n)}{version}</project>" for n in ("core", "added")},
    }


@pytest.fixture(params=["mvn", "gradle"])
def project(request, repository, tmp_path):
    if not shutil.which(request.param):
        missing_tool(f"needs {request.param}")
    sources = {
        "core/src/main/java/p/A.java": source(""),
        "added/src/main/java/d/Base.java": "package d; public class Base {}",
    }
    return write_files(tmp_path, build_of(request.param, *repository) | sources | {".git/HEAD": ""})


def test_latest_is_the_last_release_of_this_line(project, repository):
    flags = "--check-version", "--deprecation-releases", "2", "--format", "json"
    run = run_in_process("compat", "latest", *flags, cwd=project)
    assert run.json["summary"]["old"] == f"{repository[1]}:core:1.1"
    assert run.json["summary"]["unchecked"]["imports"] == []
    found = {each["rule"]: each["message"] for each in run.json["findings"]}
    assert found.keys() == {"method-removed", "removed-too-soon", "bump-too-small"}
    assert found["removed-too-soon"].endswith("core:1.0 had not deprecated it")


@pytest.mark.parametrize("project", ["mvn"], indirect=True)
def test_latest_beside_a_built_jar_is_that_module_alone(project, repository, jdk):
    classes = jdk.compile(project / "added/src", project / "added/target/classes")
    jar = shutil.move(shutil.make_archive(classes, "zip", classes), classes.with_name("added.jar"))
    run = run_in_process("compat", "latest", jar, cwd=project)
    assert run.status == 2
    assert f"no repository has an earlier release of {repository[1]}:added" in run.stderr


def test_a_failed_download_gives_its_cause(project, repository):
    run = run_in_process("compat", f"{repository[1]}:core:9", cwd=project)
    assert (run.status, run.stdout) == (2, "")
    assert f"could not download {repository[1]}:core:9: " in run.stderr
    assert "Could not find" in run.stderr


def test_the_manuals_recipe_fails_the_build_on_a_break_and_only_then(project):
    manual = (REPOSITORY / "docs/release-gate.md").read_text("utf-8")
    recipes = dict(re.findall(r"(?ms)^```(xml|groovy)\n(.*?)^```$", manual))
    if (file := project / "pom.xml").exists():
        plugins = f"<build><plugins>{recipes['xml']}</plugins></build></project>"
        file.write_text(file.read_text().replace("</project>", plugins))
        command = ["mvn", "--batch-mode", "-Dmaven.main.skip", "verify"]
    else:
        file = project / "build.gradle"
        file.write_text(f"{file.read_text()}\n{recipes['groovy']}")
        command = ["gradle", "--no-daemon", "--console=plain", ":check"]
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    env = os.environ | {
        "PATH": path,
        "JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    }

    def build():
        done = subprocess.run(command, cwd=project, env=env, capture_output=True, timeout=600)
        return done.returncode, (done.stdout + done.stderr).decode(errors="replace")

    write_files(project, {"core/src/main/java/p/A.java": source(OLD)})
    status, said = build()
    assert status == 0, said
    assert said.count("The step from 1.1 to 1.2-SNAPSHOT is large enough.") == 1

    # A tag that is called `latest` spares the second build its downloads.
    stated = project / ("pom.xml" if command[0] == "mvn" else "gradle.properties")
    text = stated.read_text()
    stated.write_text(text.replace("1.2-SNAPSHOT", "1.1"))
    shutil.rmtree(project / ".git")
    commit_everything(project)
    subprocess.run(["git", "update-ref", "refs/tags/latest", "HEAD"], cwd=project, check=True)
    stated.write_text(text)
    write_files(
        project, {"core/src/main/java/p/A.java": source(OLD).replace("class", "final class")}
    )
    status, said = build()
    assert status == 1, said
    assert "error[type-now-final]" in said
