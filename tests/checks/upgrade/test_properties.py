"""Random class tables, against a naive transcription of the paper's section 4."""

import itertools
import random

import pytest

RULES = "version-mismatch,version-member"


class Table:
    """Versions of `B`, and of a subclass `D`. An evolution adds one method."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.methods = {("B", 1): ("m1",), ("D", 1): ("m1",)}
        self.extends = {("D", 1): ("B", 1)}
        self.upgrades = {}

    def upgrade(self):
        """Adds a legal one."""
        taken = {(kind, target) for kind, target in self.upgrades.values()}
        free = sorted(set(itertools.product(("revises", "evolves"), self.methods)) - taken)
        kind, target = self.random.choice(free)
        name = target[0]
        new = name, 1 + max(number for each, number in self.methods if each == name)
        self.upgrades[new] = kind, target
        added = (f"{name.lower()}{new[1]}",) if kind == "evolves" else ()
        self.methods[new] = self.methods[target] + added
        if name == "D":
            self.extends[new] = self.extends[target]

    def sources(self):
        files = {}
        for version, methods in self.methods.items():
            name, number = version
            header = f'@version("{number}")'
            if version in self.upgrades:
                kind, target = self.upgrades[version]
                header += f' @{kind}("{target[1]}")'
            parent = ' extends @version("1") B' if version in self.extends else ""
            members = " ".join(f"void {each}() {{}}" for each in methods)
            files[f"v{number}/{name}.java"] = f"{header} class {name}{parent} {{ {members} }}"
        return files

    def types(self):
        """`(class, numbers, sign)`: each exact type and range, and each list of two of `B`."""
        single = [(name, (number,), sign) for name, number in self.methods for sign in "=+"]
        numbers = [number for name, number in self.methods if name == "B"]
        return single + [("B", pair, "=") for pair in itertools.combinations(numbers, 2)]

    def subtypes(self):
        """Section 4.2, closed under ST-Trans."""
        types = self.types()
        below = {(each, each) for each in types}
        for name, number in self.methods:
            exact = name, (number,), "="
            below.add((exact, (name, (number,), "+")))
            below |= {(exact, t) for t in types if t[::2] == (name, "=") and number in t[1]}
        for (name, number), (_, target) in self.upgrades.items():
            below |= {((name, (number,), sign), (name, target[1:], "+")) for sign in "=+"}
        for (name, number), (parent, at) in self.extends.items():
            below.add(((name, (number,), "="), (parent, (at,), "=")))
            # ST-Rng says `=` here, but an upgradeable object sees its superclass's revisions.
            below.add(((name, (number,), "+"), (parent, (at,), "+")))
        # The paper has no rule for a list on the left: it fits where each of its versions does.
        for _ in range(2):
            for via, one, other in itertools.product(types, repeat=3):
                if (one, via) in below and (via, other) in below:
                    below.add((one, other))
            for one, other in itertools.product(types, repeat=2):
                if all(((one[0], (n,), one[2]), other) in below for n in one[1]):
                    below.add((one, other))
        return below

    def claims(self):
        """Members of a client, each with whether the paper accepts it."""
        below, types = self.subtypes(), self.types()
        for one, other in itertools.product(types, repeat=2):
            if (one[0], other[0]) != ("B", "D"):
                yield f"{spell(other)} m({spell(one)} x) {{ return x; }}", (one, other) in below
        for type_ in types:
            name, numbers, _ = type_
            offered = {m for (each, _), ms in self.methods.items() if each == name for m in ms}
            for method in sorted(offered):
                is_in_all = all(method in self.methods[name, number] for number in numbers)
                yield f"void m({spell(type_)} x) {{ x.{method}(); }}", is_in_all


def spell(type_):
    name, numbers, sign = type_
    listed = ", ".join(f'"{number}"' for number in numbers)
    return f"@exact({{{listed}}}) {name}" if sign == "=" else f"@version({listed}) {name}"


def client(members):
    return "\n".join(f"class Use{n} {{ {member} }}" for n, member in enumerate(members))


@pytest.mark.parametrize("seed", range(5))
def test_subtyping_and_member_lookup_are_the_papers(seed, write, ujlint):
    table = Table(seed)
    for _ in range(6):
        table.upgrade()
    members, verdicts = zip(*table.claims(), strict=True)
    write({**table.sources(), "Use.java": client(members)})
    run = ujlint("--select", RULES, "--format", "json")
    rejected = [members[line - 1] for _, line, _ in run.findings]
    assert rejected == [each for each, is_ok in zip(members, verdicts, strict=True) if not is_ok]


@pytest.mark.parametrize("strict", ["false", "true"])
@pytest.mark.parametrize("seed", range(3))
def test_a_legal_upgrade_never_breaks_accepted_code(seed, strict, write, ujlint):
    """Lemma 4, with unannotated uses too."""
    table = Table(seed)
    for _ in range(3):
        table.upgrade()
    accepted = [member for member, is_ok in table.claims() if is_ok]
    accepted += ['@version("1") B m(D x) { x.m1(); B y = new B(); y.m1(); return x; }']
    write({"Use.java": client(accepted), "ujlint.toml": f"upgrade.strict = {strict}"})
    for _ in range(4):
        write(table.sources())
        run = ujlint("--select", "upgrade", "--format", "json")
        assert run.status == 0, run.stdout + run.stderr
        table.upgrade()
