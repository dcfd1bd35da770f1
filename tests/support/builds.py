"""Small POMs, and local caches that hold them."""

import zipfile

from support.projects import write_files


def coordinates(label):
    tags = ("groupId", "artifactId", "version")
    return "".join(f"<{t}>{part}</{t}>" for t, part in zip(tags, label.split(":"), strict=False))


def pom(label, *parts):
    namespace = "http://maven.apache.org/POM/4.0.0"
    model = "<modelVersion>4.0.0</modelVersion>"
    return f'<project xmlns="{namespace}">{model}{coordinates(label)}{"".join(parts)}</project>'


def parent(label):
    return f"<parent>{coordinates(label)}</parent>"


def needs(*entries):
    """An entry is coordinates, then maybe a space and more XML."""
    pairs = (entry.partition(" ")[::2] for entry in entries)
    listed = "".join(f"<dependency>{coordinates(c)}{more}</dependency>" for c, more in pairs)
    return f"<dependencies>{listed}</dependencies>"


def manages(*entries):
    return f"<dependencyManagement>{needs(*entries)}</dependencyManagement>"


def properties(**values):
    listed = "".join(f"<{k}>{v}</{k}>".replace("_", ".") for k, v in values.items())
    return f"<properties>{listed}</properties>"


def modules(*names):
    listed = "".join(f"<module>{name}</module>" for name in names)
    return f"<packaging>pom</packaging><modules>{listed}</modules>"


def install(cache, label, *parts, classes=None, gradle=False):
    group, artifact, version = label.split(":")
    folder = cache / (group if gradle else group.replace(".", "/")) / artifact / version
    name = f"{artifact}-{version}"
    write_files(folder / "0a" if gradle else folder, {f"{name}.pom": pom(label, *parts)})
    jar = (folder / "1b" if gradle else folder) / f"{name}.jar"
    jar.parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(jar, "w") as archive:
        for file in classes.rglob("*.class") if classes else ():
            archive.write(file, file.relative_to(classes))
    return jar


def deprecated_library(jdk, folder):
    source = "package lib; public class Text { @Deprecated public static void old() {} }"
    write_files(folder / "src", {"lib/Text.java": source})
    (folder / "classes").mkdir()
    return jdk.compile(folder / "src", folder / "classes", "--release", "17")
