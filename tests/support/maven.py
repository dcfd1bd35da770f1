"""Published artifacts, as Maven fetches them."""

import shutil
import subprocess

from support.jdk import missing_tool

PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1"
POM = """<project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>t</artifactId>
<version>1</version><dependencies>{}</dependencies></project>"""
DEPENDENCY = """<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>
<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
</dependency>"""


def fetch(coordinates, folder):
    """The file of `GROUP:ARTIFACT:VERSION`, copied into `folder`."""
    _run(coordinates, folder, f"{PLUGIN}:copy", f"-Dartifact={coordinates}")
    return next(folder.glob(f"{coordinates.split(':')[1]}-*"))


def fetch_all(coordinates, folder):
    """Their jars, with one run of Maven in the empty `folder`."""
    listed = "".join(DEPENDENCY.format(*each.split(":")) for each in coordinates)
    (folder / "pom.xml").write_text(POM.format(listed))
    _run(coordinates, folder, f"{PLUGIN}:copy-dependencies")
    return tuple(sorted(folder.glob("*.jar")))


def _run(coordinates, folder, *arguments):
    if not shutil.which("mvn"):
        missing_tool("needs Maven")
    command = ["mvn", "--batch-mode", "--quiet", *arguments, f"-DoutputDirectory={folder}"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    if done.returncode:
        missing_tool(f"Maven could not fetch {coordinates}: {done.stdout[-500:]}")
