"""The manual's set-up for Neovim, in headless Neovim."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from server.test_server import FILES
from support.jdk import missing_tool
from support.projects import REPOSITORY

STEPS = """
vim.cmd("edit p/User.java")
local function await(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end))
end
await(2)
vim.api.nvim_buf_set_lines(0, 5, 6, true, { '    String s = "😀" + Lib.old(2);' })
await(3)
for _, each in ipairs(vim.diagnostic.get(0)) do
  local line = vim.api.nvim_buf_get_lines(0, each.lnum, each.lnum + 1, true)[1]
  io.stdout:write(each.lnum + 1, " ", line:sub(each.col + 1, each.end_col), " ", each.code, "\\n")
end
"""


def test_neovim_shows_the_findings_of_an_unsaved_buffer(write, tmp_path_factory):
    if not shutil.which("nvim"):
        missing_tool("needs Neovim")
    page = (REPOSITORY / "docs" / "editors.md").read_text(encoding="utf-8")
    home = tmp_path_factory.mktemp("neovim")
    (home / "init.lua").write_text(re.search(r"```lua\n(.*?)```", page, re.DOTALL)[1])
    (home / "steps.lua").write_text(STEPS, encoding="utf-8")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    places = dict.fromkeys(["XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"], str(home))
    steps = "-c", f"luafile {home / 'steps.lua'}", "-c", "qa!"
    done = subprocess.run(
        ["nvim", "--headless", "-n", "-u", home / "init.lua", *steps],
        cwd=write(FILES),
        env={**os.environ, **places, "PATH": path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=150,
    )
    assert done.stdout.splitlines() == [f"{n} old deprecated-use" for n in (4, 6, 8)], done.stderr
