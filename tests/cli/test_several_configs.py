"""`check` gives each file its nearest config."""

import pytest

USE = "class {0} {{ @Deprecated static void m() {{}} }} class User{0} {{ {{ {0}.m(); }} }}"


@pytest.fixture(autouse=True)
def _projects(write):
    write({
        ".git/HEAD": "",
        "Top.java": USE.format("Top"),
        "quiet/ujlint.toml": 'ignore = ["deprecated-use"]',
        "quiet/Q.java": USE.format("Q"),
        "quiet/strict/ujlint.toml": 'fail-on = "warning"\nexclude = ["Skipped.java"]',
        "quiet/strict/S.java": USE.format("S"),
        "quiet/strict/Skipped.java": "class {",
    })  # fmt: skip


@pytest.mark.parametrize(
    ("paths", "found", "status"),
    [
        (["Top.java", "quiet/Q.java"], ["Top.java"], 0),
        (["Top.java", "quiet/strict/S.java"], ["Top.java", "quiet/strict/S.java"], 1),
        ([], ["Top.java", "quiet/strict/S.java"], 1),
        (["quiet", "quiet/strict/S.java"], ["quiet/strict/S.java"], 1),
    ],
)
def test_one_report_and_one_status(ujlint, paths, found, status):
    run = ujlint("check", *paths, "--format", "json")
    assert ([path for path, *_ in run.findings], run.status) == (found, status)


def test_each_config_has_its_own_baseline(ujlint, write, tmp_path):
    write({"ujlint.toml": 'baseline = "known"', "quiet/strict/ujlint.toml": 'baseline = "known"'})
    assert ujlint("check", "--update-baseline").status == 0
    assert "S.java" not in (tmp_path / "known").read_text()
    assert "\nS.java deprecated-use" in (tmp_path / "quiet/strict/known").read_text()
    assert ujlint("check", "--format", "json").findings == []


def test_a_named_baseline_serves_them_all(ujlint):
    assert ujlint("check", "--baseline", "known", "--update-baseline").status == 0
    assert ujlint("check", "--baseline", "known", "--format", "json").findings == []


@pytest.mark.parametrize("flags", [(), ("--baseline", "known")])
def test_the_outer_baseline_serves_a_project_that_sets_none(ujlint, write, tmp_path, flags):
    write({"ujlint.toml": "" if flags else 'baseline = "known"'})
    # One project writes it, so it has an entry for a rule that `quiet` turns off.
    configs = {each: each.read_text() for each in tmp_path.glob("quiet/**/ujlint.toml")}
    for each in configs:
        each.unlink()
    ujlint("check", *flags, "--update-baseline")
    written = (tmp_path / "known").read_text()
    assert written.count("deprecated-use") == 3
    for each, text in configs.items():
        each.write_text(text)
    for paths in (["."], ["Top.java", "quiet/strict/S.java"]):
        run = ujlint("check", *paths, *flags, "--format", "json")
        assert (run.status, run.findings, run.json["summary"]["baselined"]) == (0, [], 2)
    assert ujlint("check", *flags, "--update-baseline").stderr.count("Wrote") == 1
    assert (tmp_path / "known").read_text() == written
    write({"quiet/strict/S.java": "", "quiet/strict/N.java": USE.format("N")})
    assert "(1 added, 1 removed)" in ujlint("check", *flags, "--update-baseline").stderr


POM = "<project><groupId>g</groupId><artifactId>{}</artifactId><version>1</version></project>"


@pytest.mark.parametrize("builds", [[], ["app"], ["."], [".", "app"]])
def test_an_inner_project_sees_the_outer_files(ujlint, write, builds):
    user = "app/src/main/java/U.java"
    write({f"{folder}/pom.xml": POM.format(len(folder)) for folder in builds})
    write({
        "app/ujlint.toml": "",
        "src/main/java/Outer.java": USE.format("Outer"),
        "app/src/main/java/Inner.java": USE.format("Inner"),
        user: "class U { {\nOuter.m();\nInner.m(); } }",
    })  # fmt: skip
    for paths in (["."], ["Top.java", user]):
        findings = ujlint("check", *paths, "--format", "json").findings
        assert [line for path, line, _ in findings if path == user] == [2, 3]


def test_the_wait_set_sees_across_configs(ujlint, write):
    write({"quiet/Q.java": "class Q { @Deprecated static void m() {} }"})
    write({"Top.java": "class Top { { Q.m(); } }", "quiet/strict/Skipped.java": ""})
    entries = ujlint("waitset", "--format", "json").json["entries"]
    assert {each["path"]: each["status"] for each in entries}["quiet/Q.java"] == "waiting"
