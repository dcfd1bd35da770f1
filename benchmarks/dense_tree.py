"""Generates a project in which nearly every declaration has one of our annotations."""

from pathlib import Path

_FILES = {
    "Part#": """
@version("1")
public class Part# {
    @Deprecated public int weight#;
    public int size() { return 1; }
    @Functional public int mass#() { return weight#; }
}""",
    "Part#B": """
@version("2") @evolves(value = "1", of = "Part#")
public class Part#B extends Part# {
    public int depth#() { return size() + 1; }
}""",
    "Source#": """
public interface Source# {
    @Deprecated @version("1") Part# take#();
    @Forthcoming default int count#() { return 0; }
}""",
    "Shelf#": """
public class Shelf# implements Source# {
    private final @Rep List<Part#> parts# = new ArrayList<>();
    private @Rep int[] slots# = new int[8];
    private @exact("1") Part# first# = new @exact("1") Part#();

    public @version("1") Part# take#() { return new @latest("1") Part#(); }
    public @ReadOnly List<Part#> view#() { return parts#; }
    public List<Part#> leak#() { return parts#; }
    @Functional public int total#() {
        int sum = slots#.length;
        for (Part# each : view#()) sum += each.mass#();
        return sum;
    }
}""",
    "Clerk#": """
public class Clerk# {
    int work(Shelf# shelf, m%.Shelf% other) {
        shelf.view#().clear();
        @exact("1") Part# part = shelf.take#();
        return part.weight# + shelf.count#() + other.total%() + other.take%().weight%;
    }
}""",
}


def write_dense_tree(folder: Path, modules: int) -> int:
    """Five classes a module, each module using the one before. Returns the number of bytes."""
    size = 0
    for number in range(modules):
        own, other = f"{number:05}", f"{max(number - 1, 0):05}"
        (package := folder / f"m{own}").mkdir(parents=True)
        for name, text in _FILES.items():
            source = f"package m#;\n\nimport java.util.*;\nimport upgradej.annotations.*;\n{text}\n"
            file = package / f"{name.replace('#', own)}.java"
            size += file.write_text(source.replace("#", own).replace("%", other))
    return size
