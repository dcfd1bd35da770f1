"""Today's code keeps what each release offered, and reads what it wrote.

Never edit a release's folder to make these pass: it stands for the files that users have.
"""

import json
import shutil
from pathlib import Path

import pytest

from released.surface import observe

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.name)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def then(release):
    return json.loads((release / "surface.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def now(release, tmp_path_factory):
    return observe(release, tmp_path_factory.mktemp("released"))


@pytest.mark.parametrize("kind", ["flags", "rules", "api", "fields", "annotations"])
def test_nothing_that_was_offered_is_gone(kind, then, now):
    assert then["offers"][kind]
    assert sorted(set(then["offers"][kind]) - set(now["offers"][kind])) == []


@pytest.mark.parametrize("kind", ["statuses", "findings", "baselined", "fingerprints", "waitset"])
def test_stored_files_and_the_plugin_give_the_same_results(kind, then, now):
    assert then[kind]
    assert now[kind] == then[kind]


def test_rewriting_the_baseline_and_the_lock_loses_no_entry(release, tmp_path, ujlint):
    project = shutil.copytree(release / "project", tmp_path / "project")
    tariff = project / "src/main/java/shop/Tariff2.java"
    assert ujlint("check", "--update-baseline", cwd=project).status == 0
    tariff.write_text(tariff.read_text().replace("int express", "long express"))
    tariff.with_name("Bell.java").write_text(
        'package shop; @upgradej.annotations.version("1") class Bell {}'
    )
    assert ujlint("release", cwd=project).stdout == "shop.Bell 1\n"
    for name in "ujlint.baseline", "ujlint.lock":
        before, after = (
            set((p / name).read_text().split("\n")[1:]) for p in (release / "project", project)
        )
        assert before <= after
