"""Published artifacts, as Maven fetches them."""

import shutil
import subprocess

from support.jdk import missing_tool


def fetch(coordinates, folder):
    """The file of `GROUP:ARTIFACT:VERSION`, copied into `folder`."""
    if not shutil.which("mvn"):
        missing_tool("needs Maven")
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy"
    options = f"-Dartifact={coordinates}", f"-DoutputDirectory={folder}"
    command = ["mvn", "--batch-mode", "--quiet", goal, *options]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    if done.returncode:
        missing_tool(f"Maven could not fetch {coordinates}: {done.stdout[-500:]}")
    return next(folder.glob(f"{coordinates.split(':')[1]}-*"))
