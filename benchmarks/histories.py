"""A seeded project whose classes gain versions in stages, for creations.py.

`A` is a class and `I` an interface with a default method. `B` extends `A`, `C` extends one of the
two and may implement `I`, and `P` is a subclass with no version. `App` and the versioned `Maker`
create them, once a line. Each method returns the name of the Java class that declares it.
"""

import random
import re
from dataclasses import dataclass
from pathlib import Path

ORACLE = Path(__file__).with_name("oracle") / "Main.java"
METHODS = ("m", "n", "d")
IMPORT = "import upgradej.annotations.*;"
HEADER = re.compile(r'@version\("(\d+)"\)(.*?) public (?:class|interface) (\w+)')
# {type} is the Java type that is created, and {top} that of the class's first version.
CONTEXTS = (
    "SHOW({new});",
    "{{ {top} x = {new}; SHOW(x); }}",
    "{{ {type} x = {new}; SHOW(x); }}",
    "{{ var x = {new}; SHOW(x); x = ({type}) null; }}",
    "{{ var x = java.util.List.of({new}); java.util.List<{type}> y = x; SHOW(y.get(0)); }}",
    "SHOW(java.util.Optional.of({new}).orElse(({type}) null));",
    "{{ java.util.function.Supplier<{top}> x = () -> {new}; SHOW(x.get()); }}",
    "{{ var x = Main.yes ? ({new}) : null; SHOW(x); x = ({type}) null; }}",
    "{{ Object[] x = {{{new}}}; SHOW(x[0]); }}",
    "SHOW({new}.self());",
    "SHOW({new} {{}});",
    "{{ {top} x = {new} {{ int own; }}; SHOW(x); }}",
    "{{ java.util.function.Supplier<{top}> x = {bare}::new; SHOW(x.get()); }}",
)


@dataclass(frozen=True, slots=True)
class Declared:
    number: int
    name: str
    path: Path


class History:
    def __init__(self, seed: int, root: Path) -> None:
        self.random = rng = random.Random(seed)
        self.root, self.package = root, f"s{seed}"
        self.is_released = rng.random() < 0.5
        self._generic = rng.random() < 0.3
        self._parents = {"A": "", "I": "", "B": "A", "C": rng.choice("AB")}
        self._implements = rng.random() < 0.5
        self._upgrades: set[tuple[str, str, int]] = set()
        self._highest = dict.fromkeys(self._parents, 0)
        self._count = 0
        default = rng.choice(["", "", "", "1+", "1++", "1=", "2+"])
        config = default and f'[upgrade.defaults]\n"{self.package}.lib" = "{default}"\n'
        self._write("ujlint.toml", config)
        self._write("src/oracle/Main.java", ORACLE.read_text())
        for name in self._parents:
            self._declare(name, name, '@version("1")', self._supertypes(name), is_first=True)
        self._class("P", f"public class P extends {self._type(rng.choice('AB'))}", "")

    def declared(self, name: str) -> list[Declared]:
        """Read from the sources, since `--fix` numbers what is edited in place."""
        found = []
        for path in sorted(self.root.glob(f"src/*/lib/{name}*.java")):
            if (header := HEADER.search(path.read_text())) is not None:
                number = int(header[1])
                found.append(Declared(number, header[3], path))
                if name in self._highest:
                    self._highest[name] = max(self._highest[name], number)
                    for kind, target in re.findall(r'@(\w+)\((?:value = )?"(\d+)"', header[2]):
                        self._upgrades.add((name, kind, int(target)))
        return found

    def upgrade(self) -> None:
        """Adds a version beside the others or, with a lock, edits one in place."""
        rng = self.random
        name = rng.choice("AAABBCI")
        versions = self.declared(name)
        if self.is_released and name != "I" and len(versions) == 1 and rng.random() < 0.3:
            path = versions[0].path
            edit = rng.choice(["{ int x%d; }", "public void added%d() {}"][: 1 + (name == "C")])
            self._count += 1
            body = path.read_text().rstrip().removesuffix("}")
            path.write_text(f"{body}{edit % self._count} }}\n")
            return
        kinds = ("revises", "revises", "evolves")
        free = [
            (k, v) for v in versions for k in kinds if (name, k, v.number) not in self._upgrades
        ]
        kind, target = rng.choice(free)
        number = self._highest[name] + 1
        header = f'@version("{number}") @{kind}(value = "{target.number}", of = "{name}")'
        if rng.random() < 0.85:
            borrowed = rng.choice([target, target, target, versions[0]])
            supertypes = f"extends {borrowed.name}{self._arguments(name, 'T')}"
        else:
            supertypes = self._supertypes(name)
        self._declare(name, f"{name}{number}", header, supertypes)

    def add_creations(self, count: int) -> None:
        rng, self._count = self.random, self._count + 1
        lines = [self._creation() for _ in range(count)]
        method = "public static void run() throws Exception {\n" + "\n".join(lines) + "\n}"
        if rng.random() < 0.3:
            name = f"Maker{self._count}"
            self._class(name, f'@version("1") public class {name}', method, "import oracle.Main;")
            return
        lib = f"{self.package}.lib"
        used = sorted(set(re.findall(r"\b[ABC]\d*\b", method))) if rng.random() < 0.5 else ["*"]
        imports = "".join(f"import {lib}.{each};\n" for each in used)
        self._write(
            f"src/{self.package}/app/App{self._count}.java",
            f"package {self.package}.app;\nimport oracle.Main;\n{imports}{IMPORT}\n"
            f"public class App{self._count} {{ {method} }}\n",
        )

    def _creation(self) -> str:
        rng = self.random
        name = rng.choice("ABBCC")
        named = rng.choice([self.declared(name)[0]] * 3 + self.declared(name))
        number = rng.choice([1, named.number, rng.randint(1, self._highest[name])])
        marks = [f'@{each}("{number}") ' for each in ("exact", "version", "version", "latest")]
        mark = rng.choice([*marks, *marks, "" if named.name == name else "@latest ", ""])
        context, arguments = rng.choice(CONTEXTS), self._arguments(name, "String")
        is_diamond = arguments and "{top} x = {new};" in context
        passed = rng.choice(["", "", "1"])
        new = f"new {mark}{named.name}{'<>' if is_diamond else arguments}({passed})"
        top = name if self._extends(named, name) else named.name
        self._count += 1
        line = context.format(
            new=new,
            bare=mark + named.name + arguments,
            type=named.name + arguments,
            top=top + arguments,
        )
        return line.replace("SHOW(", f'Main.show("{self.package}:{self._count}", ')

    def _extends(self, version: Declared, name: str) -> bool:
        clause = re.search(rf"extends ({name}\d*)\b", version.path.read_text())
        above = [each for each in self.declared(name) if clause and each.name == clause[1]]
        return version.name == name or any(self._extends(each, name) for each in above)

    def _arguments(self, name: str, argument: str) -> str:
        return f"<{argument}>" if name == "C" and self._generic else ""

    def _type(self, name: str) -> str:
        self.declared(name)
        number = self.random.randint(1, self._highest[name])
        marks = ["", *[f'@version("{number}") '] * 3, f'@exact("{number}") ']
        return self.random.choice(marks) + name

    def _supertypes(self, name: str) -> str:
        parent = self._parents[name]
        written = parent and f"extends {self._type(parent)}"
        if name == "C" and self._implements:
            written += f" implements {self._type('I')}"
        return written

    def _declare(
        self, name: str, java_name: str, header: str, supertypes: str, *, is_first: bool = False
    ) -> None:
        rng = self.random
        is_root = not supertypes
        own = ["d"] if name == "I" else ["m", "n"]
        modifier = "default" if name == "I" else "public"
        members = [
            f'{modifier} String {each}() {{ return "{java_name}"; }}'
            for each in own
            if is_root or rng.random() < (0.3 if is_first else 0.6)
        ]
        if name != "I":
            members += [
                f"public {java_name}() {{}}",
                f"public {java_name}(int n) {{ super({'' if is_root else 'n'}); }}",
            ]
        if name == "A" and is_root:
            supertypes = "extends oracle.Main.Base"
        kind = "interface" if name == "I" else "class"
        head = f"{header} public {kind} {java_name}{self._arguments(name, 'T')} {supertypes}"
        self._class(java_name, head, "\n".join(members))

    def _class(self, name: str, head: str, members: str, imports: str = "") -> None:
        self._write(
            f"src/{self.package}/lib/{name}.java",
            f"package {self.package}.lib;\n{imports}{IMPORT}\n{head} {{\n{members}\n}}\n",
        )

    def _write(self, name: str, text: str) -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)
