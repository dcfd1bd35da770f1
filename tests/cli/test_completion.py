"""Shell completion."""

import shlex
import shutil

import pytest

from support.jdk import missing_tool
from support.projects import UJLINT, run_in_subprocess

COMPLETIONS = {
    "ujlint wai": "waitset",
    "ujlint --fail": "--fail-on",
    "ujlint --format sa": "sarif",
    "ujlint src --select upgrade,deprecated-us": "upgrade,deprecated-use",
    "ujlint versions --format m": "mermaid",
    "ujlint explain syntax-": "syntax-error",
    "ujlint sr": "files",
}


def test_bash_completes(write, tmp_path):
    if not shutil.which("bash"):
        missing_tool("needs bash")
    write({"ujlint": f'#!/bin/sh\nexec {shlex.join(UJLINT)} "$@"\n'})
    (tmp_path / "ujlint").chmod(0o755)
    script = """
        PATH=$PWD:$PATH
        eval "$(ujlint completion bash)"
        compopt() { COMPREPLY=(files); }  # The real one works only at a prompt.
        for line; do
            COMP_WORDS=($line) COMPREPLY=()
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _ujlint_completion ujlint
            echo "${COMPREPLY[*]}"
        done
    """
    done = run_in_subprocess(*COMPLETIONS, cwd=tmp_path, command=["bash", "-c", script, "bash"])
    assert done.stdout.splitlines() == list(COMPLETIONS.values()), done.stderr


@pytest.mark.parametrize("shell", ["zsh", "fish"])
def test_other_shells_get_their_script(shell, ujlint):
    assert f"_UJLINT_COMPLETE={shell}_complete" in ujlint("completion", shell).stdout
