"""Holds the README and docs/ to the product: commands, examples, config, links and limits."""

import re
import shlex
import shutil
import tomllib
from importlib import import_module

import pytest
from msgspec import Struct
from msgspec.structs import fields

from support.projects import REPOSITORY, run_in_process, write_files
from support.wheels import commit_everything, run
from upgradej_lint.cli.group import COMMANDS
from upgradej_lint.workspace.config.keys import Config

PAGES = {
    path.relative_to(REPOSITORY).as_posix(): path.read_text(encoding="utf-8")
    for path in [
        REPOSITORY / "README.md",
        REPOSITORY / "CONTRIBUTING.md",
        *sorted(REPOSITORY.glob("docs/*.md")),
    ]
}
# test_five_minutes.py, test_javac_plugin.py and running/test_plugins.py run these pages' commands.
STORY = "docs/life-of-a-class.md"  # test_life_of_a_class.py runs this one's.
RUN_ELSEWHERE = {STORY, "docs/getting-started.md", "docs/javac-plugin.md", "docs/writing-rules.md"}
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
PLACEHOLDER = re.compile(r"\b(?!HEAD)[A-Z]{3,}\b")

CART = """
    package acme;
    public class Cart {
        public long cents() { return 0; }
        @Deprecated(since = "2.0") public double total() { return 0; }
        @Deprecated(since = "2.0") public void recalculate() {}
    }
"""
TILL = "package till; class Till { double due(acme.Cart cart) { return cart.total(); } }"
BELL = 'package acme; @upgradej.annotations.version("1") class Bell { int ring() { return 1; } }'


def blocks(page, language):
    return [text for kind, text in FENCE.findall(PAGES[page]) if kind == language]


def prose(text):
    return FENCE.sub("", text)


def shown_scripts():
    """Each shell block's `ujlint` commands, and each command in the prose that is no synopsis."""
    found = set()
    for page in PAGES.keys() - RUN_ELSEWHERE:
        for block in blocks(page, "sh"):
            commands = re.findall(r"^ujlint\b.*?(?= +#| &&|$)", block, re.MULTILINE)
            found.add(tuple(commands))
        for command in re.findall(r"`(ujlint(?: [^`]+)?)`", prose(PAGES[page])):
            # A command's bare name in a sentence is not a call, if it needs an argument.
            if not PLACEHOLDER.search(command) and command != "ujlint compat":
                found.add((command,))
    # `sync` needs a build and `server` an editor, which their own tests give them.
    apart = "ujlint sync", "ujlint server"
    runnable = {tuple(c for c in each if not c.startswith(apart)) for each in found}
    return sorted(filter(None, runnable))


@pytest.fixture(scope="module")
def workspace(jdk, tmp_path_factory):
    """`project`, with each file, jar and tag that a command names, and its client `shop`."""
    root = write_files(
        tmp_path_factory.mktemp("manual"),
        {
            "project/src/main/java/acme/Cart.java": CART,
            "project/src/main/java/acme/Bell.java": BELL,
            "project/lib/Shelf.java": "public class Shelf { @Deprecated void dust() {} }",
            "project/shop/Clerk.java": "class Clerk { Shelf shelf; }",
            "project/path/to/project/Main.java": "class Main {}",
            "shop/till/Till.java": TILL,
            "built/Cart.java": CART,
            "built/Till.java": TILL,
        },
    )
    project = root / "project"
    classes = jdk.compile(root / "built", root / "classes", "--release", "17")
    for jar, package in {"library": "acme", "library-1.4": "acme", "billing": "till"}.items():
        archive = shutil.make_archive(str(root / jar), "zip", classes, package)
        shutil.move(archive, project / f"{jar}.jar")
    export = ("waitset", "--classpath", project / "library.jar", "--export")
    assert run_in_process(*export, project / "billing.json", cwd=root / "shop").status == 0
    commit_everything(project)
    run("git", "-c", "tag.gpgsign=false", "tag", "v1.4.0", cwd=project)
    return root


@pytest.mark.parametrize("script", shown_scripts(), ids=lambda script: script[0])
def test_the_shown_commands_succeed(script, workspace, ujlint, tmp_path):
    project = shutil.copytree(workspace, tmp_path / "copy") / "project"
    for command in script:
        done = ujlint(*shlex.split(command)[1:], cwd=project)
        assert done.status == 0, f"{command}\n{done.stdout}{done.stderr}"


@pytest.mark.parametrize(
    "page", [p for p in PAGES if p not in ("README.md", STORY) and blocks(p, "console")]
)
def test_a_worked_example_prints_what_it_shows(page, write, ujlint):
    """The page's Java is split into files at each `// path` line. The output may go on."""
    parts = re.split(r"^// (\S+\.java)\n", "".join(blocks(page, "java")), flags=re.MULTILINE)
    write(dict(zip(parts[1::2], parts[2::2], strict=True)))
    for block in blocks(page, "console"):
        command, shown = block.removeprefix("$ ujlint ").split("\n", 1)
        assert shown
        assert ujlint(*shlex.split(command)).stdout[: len(shown)] == shown


def test_the_readmes_example_runs_on_the_demo(ujlint, tmp_path):
    """A line of dots stands for any lines."""
    demo = shutil.copytree(REPOSITORY / "fixtures/demo", tmp_path / "demo")

    def has(code):
        sources = "".join(path.read_text(encoding="utf-8") for path in demo.rglob("*.java"))
        return " ".join(code.split()) in " ".join(sources.split())

    [session], (deprecated, call) = blocks("README.md", "console"), blocks("README.md", "java")
    assert (has(deprecated), has(call)) == (True, False)
    for step in session.split("$ ujlint ")[1:]:
        command, shown = step.split("\n", 1)
        done = ujlint(*shlex.split(command), cwd=demo)
        pattern = "(?:.*\n)+".join(map(re.escape, shown.split("...\n")))
        assert done.status == 0
        assert re.fullmatch(pattern, done.stdout + done.stderr), done
    assert (has(deprecated), has(call)) == (False, True)


def test_the_readmes_finding_is_one_that_the_demo_prints(ujlint):
    assert f"\n{blocks('README.md', 'text')[0]}\n" in (
        f"\n{ujlint('fixtures/demo', cwd=REPOSITORY).stdout}\n"
    )


@pytest.mark.parametrize(
    "config",
    [pytest.param(block, id=page) for page in PAGES for block in blocks(page, "toml")],
)
def test_a_shown_config_is_accepted(config, write, ujlint):
    assert tomllib.loads(config)
    write({"ujlint.toml": config, "A.java": "class A {}"})
    done = ujlint()
    assert done.status == 0, done.stderr


def anchors(text):
    headings = re.findall(r"^#+ (.*)", prose(text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_relative_links_resolve(page):
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', prose(PAGES[page])):
        name, _, anchor = link.partition("#")
        target = (REPOSITORY / page).parent / name if name else REPOSITORY / page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target.read_text(encoding="utf-8")), link


def test_the_readmes_table_has_every_page():
    listed = re.findall(r"^\| \[[^]]+\]\((docs/[^)]+)\)", PAGES["README.md"], re.MULTILINE)
    assert sorted(listed) == sorted(PAGES.keys() - {"README.md", "CONTRIBUTING.md"})


def flags_in(text):
    return set(re.findall(r"`(?:ujlint )?(--?[a-z][a-z-]*)", text))


def flags_of(command):
    parameters = import_module(f"upgradej_lint.cli.{command}").command.params
    return {flag for each in parameters for flag in each.opts if flag.startswith("-")}


def test_the_commands_page_has_every_command_and_flag_and_no_other():
    page = PAGES["docs/commands.md"]
    assert set(re.findall(r"^\| `ujlint \[?([a-z]+)", page, re.MULTILINE)) == set(COMMANDS)
    flags = {"--help", "-h", "--version"}.union(*map(flags_of, COMMANDS))
    assert flags_in(page) == flags


def test_the_configuration_page_has_every_key():
    page, config = PAGES["docs/configuration.md"], Config()
    keys = set(re.findall(r"^\| `\[?([a-z.-]+)", page, re.MULTILINE))
    expected = set()
    for key in fields(config):
        table = getattr(config, key.name)
        # The keys of [ownership] have a page of their own.
        if isinstance(table, Struct) and key.name != "ownership":
            expected |= {f"{key.name}.{each.name}" for each in fields(table)}
        else:
            expected.add(key.name)
    assert keys == {key.replace("_", "-") for key in expected}


def constant(name):
    module, _, attribute = name.rpartition(".")
    return getattr(import_module(f"upgradej_lint.{module}"), attribute)


@pytest.mark.parametrize(
    ("row", "name", "unit"),
    [
        ("A Java file", "readers.decoding.MAX_FILE_BYTES", 2**20),
        ("Nesting in a Java file", "readers.front_end.MAX_DEPTH", 1),
        ("A class file", "readers.classfile.stores.MAX_CLASS_BYTES", 2**20),
        ("A jar", "readers.classfile.stores.MAX_JAR_BYTES", 2**30),
        ("Nesting of classes", "readers.classfile.names.MAX_NESTING", 1),
        ("[`ujlint.toml`]", "workspace.config.keys.CONFIG_VERSION", 1),
        ("[`ujlint.lock`]", "workspace.lock.text.FORMAT", 1),
        ("[Baseline]", "running.baseline.BASELINE_VERSION", 1),
        ("[Wait set export]", "tasks.waitset.exports.FORMAT_VERSION", 1),
        ("[JSON of `check`", "reports.json.FORMAT_VERSION", 1),
        ("[JSON of `waitset`]", "reports.waitset.json.FORMAT_VERSION", 1),
        ("[JSON of `versions`]", "reports.versions.json.FORMAT_VERSION", 1),
        ("[Mermaid]", "reports.versions.mermaid.FORMAT_VERSION", 1),
        ("[HTML]", "reports.html.page.FORMAT_VERSION", 1),
        ("[SARIF fingerprints]", "reports.fingerprint.FINGERPRINT_VERSION", 1),
        ("[The JDK index]", "readers.jdk_index.FORMAT", 1),
    ],
)
def test_limits_and_format_versions_are_the_codes(row, name, unit):
    stated = re.search(rf"^\| {re.escape(row)}[^|]*\| ([\d,]+)", PAGES["docs/limits.md"], re.M)
    assert int(stated[1].replace(",", "")) * unit == constant(name)
