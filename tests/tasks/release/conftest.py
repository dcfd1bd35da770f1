import pytest


@pytest.fixture
def lock(tmp_path):
    (tmp_path / "ujlint.toml").touch()
    return tmp_path / "ujlint.lock"


@pytest.fixture
def release(lock, write, ujlint):
    def released(files):
        write(files)
        run = ujlint("release")
        assert run.status == 0, run.stdout + run.stderr
        return run

    return released


@pytest.fixture
def errors(ujlint):
    def found(*flags):
        findings = ujlint("--format", "json", *flags).json["findings"]
        return [each for each in findings if each["level"] == "error"]

    return found
