"""Runs the commands of docs/getting-started.md, as they stand, on a multi-module Maven project."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

from support.builds import deprecated_library, install, manages, needs, parent, pom
from support.jdk import missing_tool
from support.projects import REPOSITORY, run_in_subprocess, write_files
from support.wheels import QUICK_PIP, commit_everything, run

GUIDE = (REPOSITORY / "docs/getting-started.md").read_text(encoding="utf-8")
SHOP = {
    "pom.xml": pom(
        "shop:parent:1",
        "<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>",
        "<properties><maven.compiler.release>17</maven.compiler.release></properties>",
        manages("org.example:text:1.0"),
    ),
    "core/pom.xml": pom("shop:core", parent("shop:parent:1"), needs("org.example:text")),
    "app/pom.xml": pom(
        "shop:app",
        parent("shop:parent:1"),
        needs("shop:core:${project.version}", "org.example:mail:2.0"),
    ),
    "core/src/main/java/core/Cart.java": """
        package core;
        public class Cart { @Deprecated public void add() { } void tidy() { lib.Text.old(); } }
    """,
    "app/src/main/java/app/Main.java": """
        package app;
        class Main { void run(core.Cart cart, mail.Box box) { cart.add(); box.send(); } }
    """,
    "app/src/main/resources/Template.java": "package ${package}; class ${name} {}",
}


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", GUIDE, re.DOTALL | re.MULTILINE)


def test_from_a_wheel_to_a_green_hook_and_sarif(wheel, jdk, tmp_path):
    if not shutil.which("bash"):
        missing_tool("needs bash")
    shutil.copy(wheel, tmp_path)
    install(tmp_path / "m2", "org.example:text:1.0", classes=deprecated_library(jdk, tmp_path))
    shop = write_files(tmp_path / "shop", SHOP)
    commit_everything(shop)
    run("git", "config", "user.name", "test", cwd=shop)
    run("git", "config", "user.email", "test@example.invalid", cwd=shop)
    run("git", "config", "commit.gpgsign", "false", cwd=shop)
    installation, *steps = blocks("sh")
    bad_commit = "echo 'class {' > Bad.java; git add Bad.java; git commit -m Bad || echo Refused"
    script = "\n".join([installation, "command -v ujlint", "cd shop", *steps, bad_commit])

    done = run_in_subprocess(
        cwd=tmp_path,
        command=["bash", "-ec", script],
        env=QUICK_PIP
        | {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "MAVEN_ARGS": f"-Dmaven.repo.local={tmp_path / 'm2'}",
            "GRADLE_USER_HOME": str(tmp_path / "gradle"),
            "PRE_COMMIT_HOME": str(tmp_path / "pre-commit"),
        },
    )

    assert done.status == 0, done.stdout + done.stderr
    assert "ujlint-env/bin/ujlint\n" in done.stdout
    assert blocks("text")[0] in done.stdout
    assert (shop / ".pre-commit-config.yaml").read_text() in done.stdout
    assert re.search(r"^ujlint\.+Passed$", done.stdout, re.MULTILINE)
    assert "error[syntax-error]" in done.stderr
    assert done.stdout.endswith("Refused\n")
    assert run("git", "log", "-1", "--format=%s", cwd=shop) == "Check Java with ujlint\n"
    results = json.loads((shop / "ujlint.sarif").read_text())["runs"][0]["results"]
    places = [each["locations"][0]["physicalLocation"]["artifactLocation"] for each in results]
    assert [each["ruleId"] for each in results] == ["deprecated-use"] * 2
    assert [place["uri"] for place in places] == [
        "app/src/main/java/app/Main.java",
        "core/src/main/java/core/Cart.java",
    ]
