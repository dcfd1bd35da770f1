"""`ujlint compat` agrees with javac and the JVM on a sample of `benchmarks/compat_pairs.py`."""

import os
import re
import subprocess
import sys

from support.projects import REPOSITORY

PAIRS = (sys.executable, REPOSITORY / "benchmarks" / "compat_pairs.py")


def measure(jdk, *arguments):
    environment = {**os.environ, "JAVA_HOME": str(jdk.home)}
    command = [*PAIRS, *map(str, arguments)]
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")


def test_a_seeded_sample_scores_on_both_verdicts(jdk):
    jdk.require(21)
    done = measure(jdk, "--sample", 250, "--seed", 7)
    assert done.returncode == 0, done.stdout + done.stderr
    pairs, harmless = map(int, re.search(r"(\d+) pairs, (\d+) harmless", done.stdout).groups())
    assert pairs >= 240
    assert 0.4 <= harmless / pairs <= 0.6
    for verdict in ("binary", "source"):
        breaks, f1 = re.search(rf"^{verdict}: (\d+) break.* F1 (\S+)", done.stdout, re.M).groups()
        assert int(breaks) >= 40
        assert float(f1) >= 0.98


def test_clients_that_use_part_of_the_api_score_as_sources_and_as_classes(jdk):
    jdk.require(21)
    done = measure(jdk, "--client", "--sample", 250, "--seed", 7)
    assert done.returncode == 0, done.stdout + done.stderr
    scores = re.findall(r"^(binary|source): (\d+) break", done.stdout, re.M)
    assert [verdict for verdict, _ in scores] == ["binary", "source", "binary"]
    assert all(int(breaks) >= 20 for _, breaks in scores)


def test_a_folder_in_use_is_left_alone(jdk, write):
    folder = write({"notes.txt": "mine"})
    done = measure(jdk, "--keep", folder)
    assert (done.returncode, done.stdout) == (2, "")
    assert "not an empty folder" in done.stderr
    assert [path.name for path in folder.iterdir()] == ["notes.txt"]
