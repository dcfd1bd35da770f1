"""Kotlin's classes. The metadata is what kotlinc 1.9 writes for these declarations:

internal class Engine
class Cart { fun add(n: Int = 1) {}; internal fun audit(n: Int = 1) {} }
fun over(a: Int) {}; internal fun over(a: String) {}; @PublishedApi internal fun shared() {}
"""

import pytest

from support.class_files import with_synthetic
from support.projects import run_in_process, write_files

METADATA = {
    "Engine": r"""d1 = "\0\n\n\2\30\2\n\2\20\0\n\0\b\0\30\0002\0020\1B\5\242\6\2\20\2",
        d2 = {"Lk/Engine;", "", "()V"}""",
    "Cart": r"""d1 = "\0\32\n\2\30\2\n\2\20\0\n\2\b\2\n\2\20\2\n\0\n\2\20\b\n\2\b\2\30\0002\0020\1"
        + "B\5\242\6\2\20\2J\20\20\3\32\0020\0042\b\b\2\20\5\32\0020\6J\27\20\7\32\0020\0042\b\b\2"
        + "\20\5\32\0020\6H\0\242\6\2\b\b",
        d2 = {"Lk/Cart;", "", "()V", "add", "", "n", "", "audit", "audit$main"}""",
    "LibKt": r"""k = 2, d1 = "\0\22\n\0\n\2\20\2\n\0\n\2\20\b\n\2\20\16\n\0\32\16\20\0\32\0020\0012"
        + "\6\20\2\32\0020\3\32\20\20\0\32\0020\0012\6\20\2\32\0020\4H\0\32\b\20\5\32\0020\1H\1",
        d2 = {"over", "", "a", "", "", "shared"}""",
}
DEFAULTS = "public static void %s$default(Cart self, int n, int mask, Object marker) {}"
MEMBERS = {
    "add": ("Cart", "public final void add(int n) {}"),
    "add$default": ("Cart", DEFAULTS % "add"),
    "audit": ("Cart", "public final void audit$main(int n) {}"),
    "audit$default": ("Cart", DEFAULTS % "audit$main"),
    "add-copy": ("Cart", "public final void add$atomicfu$Any(int n) {}"),
    "audit-copy": ("Cart", "public final void audit$main$atomicfu$Any(int n) {}"),
    "over-int": ("LibKt", "public static void over(int a) {}"),
    "over-string": ("LibKt", "public static void over(String a) {}"),
    "shared": ("LibKt", "@kotlin.PublishedApi public static void shared() {}"),
}
REMOVED = ["method-removed binary source"]
# What each new version lacks, and what that breaks.
CASES = {
    "": [],
    "Engine audit audit$default over-string": [],
    "add$default": REMOVED,
    "add add$default": REMOVED,
    "add-copy": REMOVED,
    "audit-copy": [],
    "over-int": REMOVED,
    "shared": REMOVED,
}
ANNOTATIONS = {
    "Metadata.java": """package kotlin;
        public @interface Metadata { int k() default 1; String[] d1(); String[] d2(); }""",
    "PublishedApi.java": "package kotlin; public @interface PublishedApi {}",
}


def sources(gone, metadata):
    return {
        f"{name}.java": f"package k; @kotlin.Metadata({values}) public final class {name} {{"
        + " ".join(
            code for key, (owner, code) in MEMBERS.items() if owner == name and key not in gone
        )
        + "}"
        for name, values in metadata.items()
        if name not in gone
    }


@pytest.fixture(scope="module")
def verdicts(jdk, tmp_path_factory):
    folder = tmp_path_factory.mktemp("kotlin")
    versions = {name: sources(name.split(), METADATA) for name in CASES}
    # With no flags of its own, a class is public.
    public = METADATA["Engine"].replace(r"\b\0\30", r"\30")
    versions["public"] = sources((), {**METADATA, "Engine": public})
    versions["damaged"] = sources((), {**METADATA, "Cart": r'd1 = "\0\32\n", d2 = {}'})
    jobs = [
        sorted(write_files(folder / str(number), {**ANNOTATIONS, **files}).glob("*.java"))
        for number, files in enumerate(versions.values())
    ]
    assert not any(jdk.compile_each(jobs, folder))
    for cart in folder.rglob("Cart.class"):
        for name in "add$default", "audit$main$default":
            cart.write_bytes(with_synthetic(cart.read_bytes(), name))

    def between(*names):
        sides = (f"job-{list(versions).index(name)}.classes" for name in names)
        run = run_in_process("compat", *sides, "--format", "json", cwd=folder)
        if run.status == 2:
            return run.stderr
        return [" ".join([each["rule"], *each["breaks"]]) for each in run.json["findings"]]

    return between


@pytest.mark.parametrize("gone", CASES)
def test_what_is_api(verdicts, gone):
    assert verdicts("", gone) == CASES[gone]


def test_a_class_that_turns_internal_still_links(verdicts):
    assert (verdicts("public", ""), verdicts("", "public")) == (["access-reduced source"], [])


def test_damaged_metadata_is_named(verdicts):
    assert "Cart.class is not a valid class file" in verdicts("", "damaged")
