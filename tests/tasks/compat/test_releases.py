"""Sides that real Maven and real Gradle download, from a repository in a folder."""

import shutil
import uuid
from pathlib import Path

import pytest

from support.jdk import missing_tool
from support.projects import run_in_process, write_files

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


def test_a_failed_download_gives_its_cause(project, repository):
    run = run_in_process("compat", f"{repository[1]}:core:9", cwd=project)
    assert (run.status, run.stdout) == (2, "")
    assert f"could not download {repository[1]}:core:9: " in run.stderr
    assert "Could not find" in run.stderr
