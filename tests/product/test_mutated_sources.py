"""Half-written code: whatever is done to a fixture, no command crashes or hangs."""

import os
import random
import re

import pytest

from support.cases import all_cases

CASES = [case for case in all_cases() if case.sources]
FIRST, LAST = map(int, os.environ.get("UJLINT_MUTATION_SEEDS", "0:60").split(":"))
TOKEN = re.compile(r"@?[\w$]+|\s+|.", re.DOTALL)
INSERTIONS = [
    "@Deprecated",
    "@Forthcoming",
    "@Rep",
    "@ReadOnly",
    "@Functional",
    "@version(2)",
    "@exact(1)",
    "@latest(1)",
    "@revises(1)",
    '@evolves(value="1",of="A")',
    "static",
    "abstract",
    "final",
    "private",
    "sealed",
    "default",
    "[]",
    "<>",
    "<?>",
    "...",
    "this.",
    "super.",
    "var",
    "null",
    "()",
    "(int)",
    "\\u0041",
    "\x00",
]
KEYWORDS = re.findall(
    r"\w+",
    "abstract case catch class default else enum extends final for if implements import instanceof "
    "interface new package permits private protected public record return sealed static super "
    "switch throw throws try void while yield",
)


def mutated(text, rng):
    """Mostly by changes that still parse, since those reach furthest."""
    tokens = TOKEN.findall(re.sub(r"//.*", "", text))
    for _ in range(rng.randrange(1, 12)):
        names = [at for at, each in enumerate(tokens) if each.isidentifier()] or [0]
        at, kind = rng.choice(names), rng.random()
        if kind < 0.8:
            is_type = tokens[at][:1].isupper()
            alike = [tokens[n] for n in names if tokens[n][:1].isupper() == is_type]
            if tokens[at] not in KEYWORDS:
                tokens[at] = rng.choice([each for each in alike if each not in KEYWORDS] or ["a"])
        elif kind < 0.97:
            starts = [n for n in names if tokens[n][:1].isupper() and tokens[n - 1].isspace()]
            tokens.insert(rng.choice(starts or [0]), f"{rng.choice(INSERTIONS[:10])} ")
        elif kind < 0.99:
            tokens.insert(at, rng.choice(INSERTIONS))
        else:
            tokens[at : at + rng.randrange(1, 30)] = [" "]
    return "".join(tokens)


@pytest.mark.parametrize("seed", range(FIRST, LAST))
def test_no_command_fails_on_a_mutated_project(seed, tmp_path, ujlint):
    rng = random.Random(seed)
    rng.choice(CASES).copy_to(tmp_path)
    for file in sorted(tmp_path.rglob("*.java")):
        file.write_text(mutated(file.read_text("utf-8", "replace"), rng), "utf-8")
    parser = rng.choice(["tree-sitter"] * 4 + ["javalang"])
    for command in ["check"], ["check", "--diff"], ["waitset"], ["advance"], ["versions"]:
        run = ujlint(*command, "--no-cache", "--parser", parser)
        assert "internal error" not in run.stderr
        assert run.status != 2 or re.search("unread|pars", run.stderr), run.stderr
