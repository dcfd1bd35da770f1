"""Every rule has a page in `rules/`, and both of its examples do what it says.

Each example is one `java` block, checked alone; a `toml` block beside it is its `ujlint.toml`.
An example that Java does not allow says "javac rejects" in a comment.
For `compat`, the first example has an old version before it, which both are compared with, and a
`text` block has flags.
"""

import re

import pytest

from support.projects import REPOSITORY, write_files
from upgradej_lint.checks import built_in
from upgradej_lint.engine.pages import page_of

RULES = list(built_in().rules.values())
EXAMPLES = FAULT, CURE = "Example", "Write instead"
# How the examples of a rule are saved, where that is what the rule is about.
SAVED_AS = {"unreadable-file": "windows-1252"}

_PUBLIC_CLASS = re.compile(
    r"^(?:\S.*)?\bpublic\b[^{;]*?\b(?:class|interface|enum|record) (\w+)", re.MULTILINE
)

each_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.id)


def blocks(rule, heading, language):
    section = page_of(rule).sections.get(heading, "")
    return re.findall(rf"^```{language}\n(.*?)^```", section, re.MULTILINE | re.DOTALL)


def write_example(folder, rule, heading, encoding="utf-8", block=-1):
    code = blocks(rule, heading, "java")[block]
    public = _PUBLIC_CLASS.search(code)
    name = f"{public[1] if public else 'Example'}.java"
    name = "module-info.java" if re.match(r"(open )?module ", code) else name
    config = "".join(blocks(rule, heading, "toml"))
    for lock in blocks(rule, heading, "lock"):
        write_files(folder, {"ujlint.lock": lock})
    return write_files(folder, {name: code.encode(encoding), "ujlint.toml": config}) / name


@pytest.fixture
def rules_fired(tmp_path, ujlint, request):
    def side(name, rule, heading, block):
        """An example that begins with a javac command is compiled by it."""
        file = write_example(tmp_path / name, rule, heading, block=block)
        if command := re.match(r"// javac (--release \d+)\n", file.read_text(encoding="utf-8")):
            classes = tmp_path / f"{name}-classes"
            return request.getfixturevalue("jdk").compile(file.parent, classes, *command[1].split())
        return name

    def fired(rule, heading):
        if rule.family == "compat":
            sides = side("old", rule, FAULT, 0), side("new", rule, heading, -1)
            flags = "".join(blocks(rule, heading, "text")).split()
            run = ujlint("compat", *sides, *flags, "--format", "json")
        else:
            write_example(tmp_path, rule, heading, SAVED_AS.get(rule.id, "utf-8"))
            run = ujlint("infer" if rule.id == "near-miss" else "check", "--format", "json")
        assert run.status != 2, run.stderr
        return {name for _, _, name in run.findings}

    return fired


@pytest.fixture(scope="module")
def complaints(jdk, annotation_classes, tmp_path_factory):
    """What javac says against each example."""
    scratch = tmp_path_factory.mktemp("pages")
    examples = [(rule, heading) for rule in RULES for heading in EXAMPLES]
    jobs = [
        ["-classpath", annotation_classes, write_example(scratch / str(number), *example)]
        for number, example in enumerate(examples)
    ]
    return dict(zip(examples, jdk.compile_each(jobs, scratch), strict=True))


def test_pages_and_rules_correspond():
    assert {page.stem for page in (REPOSITORY / "rules").iterdir()} == built_in().rules.keys()


@each_rule
def test_page_has_the_fixed_headings(rule):
    page = page_of(rule)
    assert re.match(rf"# {rule.id}\n\n[^#\n]+\n\n## ", page.markdown)
    assert list(page.sections) == ["What it does", "Why", *EXAMPLES]
    assert all(page.sections.values())
    versions = 2 if rule.family == "compat" else 1
    assert [len(blocks(rule, heading, "java")) for heading in EXAMPLES] == [versions, 1]


@each_rule
def test_example_fires_the_rule(rule, rules_fired):
    assert rule.id in rules_fired(rule, FAULT)


@each_rule
def test_cure_has_no_finding(rule, rules_fired):
    assert rules_fired(rule, CURE) == set()


@each_rule
def test_examples_compile_where_java_allows(rule, complaints):
    is_rejected = "javac rejects" in "".join(blocks(rule, FAULT, "java"))
    assert bool(complaints[rule, FAULT]) == is_rejected, complaints[rule, FAULT]
    assert complaints[rule, CURE] == ""
