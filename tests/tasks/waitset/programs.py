"""Seeded random programs with deprecated and forthcoming members, and a way to run many at once."""

import random
from dataclasses import dataclass, field

from support.projects import write_files

_RUNNER = """
public class RunAll {
    public static void main(String[] packages) throws Exception {
        for (String name : packages) {
            System.out.print(name + ":");
            try {
                Class.forName(name + ".Main").getMethod("run").invoke(null);
            } catch (java.lang.reflect.InvocationTargetException thrown) {
                System.out.print(thrown.getCause().getClass());
            }
            System.out.println();
        }
    }
}
"""
# For each method name, its parameter in a generic type and in a subtype of that, and an argument.
_METHODS = {"a": ("", "", ""), "b": ("int x", "int x", "1"), "c": ("T x", "String x", '"s"')}


def printed(jdk, classpath, packages, scratch):
    """What `Main.run()` prints in each package, from one JVM."""
    # In a folder of its own, or the launcher would compile the sources beside it.
    runner = write_files(scratch / "runner", {"RunAll.java": _RUNNER}) / "RunAll.java"
    done = jdk.java("-cp", classpath, runner, *packages)
    assert done.returncode == 0, done.stderr
    return dict(line.split(":", 1) for line in done.stdout.splitlines())


@dataclass
class _Method:
    owner: "_Type"
    is_abstract: bool
    mark: str


@dataclass(eq=False)
class _Type:
    name: str
    kind: str
    is_generic: bool
    parents: list
    methods: dict = field(default_factory=dict)

    @property
    def use(self):
        return self.name + "<String>" * self.is_generic

    def ancestors(self):
        return [self, *(each for parent in self.parents for each in parent.ancestors())]

    def members(self, name):
        """The declarations of `name` that nothing overrides; one from a class wins."""
        holders = [each for each in dict.fromkeys(self.ancestors()) if name in each.methods]
        classes = [each for each in holders if each.kind != "interface"]
        lowest = [h for h in holders if not any(h in o.ancestors()[1:] for o in holders)]
        return [each.methods[name] for each in classes[:1] or lowest]


class Program:
    """`library` and `clients` map paths to valid Java. `Main` is in the last client."""

    def __init__(self, seed):
        self.package = f"p{seed}"
        self._random = random.Random(seed)
        self._types = []
        self._statics = []
        self.library = {}
        for number in range(self._random.randint(4, 7)):
            self._add_type(number)
        self.library |= self._file("Tools", self._tools())
        self.clients = [self._user("User"), self._user("Main")]

    @property
    def files(self):
        return self.library | self.clients[0] | self.clients[1]

    def _chance(self, share):
        return self._random.random() < share

    def _deprecated(self, share=0.5):
        marks = ["@Deprecated ", "/** @deprecated gone */ "]
        return self._random.choice(marks) if self._chance(share) else ""

    def _file(self, name, text):
        imports = "import upgradej.annotations.Forthcoming;\n" * ("@Forthcoming" in text)
        return {f"{self.package}/{name}.java": f"package {self.package};\n{imports}{text}\n"}

    def _add_type(self, number):
        kind = self._random.choice(["interface", "interface", "abstract class", "class", "class"])
        interfaces = [t for t in self._types if t.kind == "interface" and self._chance(0.45)]
        classes = [t for t in self._types if t.kind != "interface" != kind and self._chance(0.6)]
        parents = classes[-1:] + interfaces
        made = _Type(f"T{number}", kind, not parents and self._chance(0.5), parents)
        lines = [self._method(made, name) for name in _METHODS]
        if kind != "interface":
            lines += self._state(made)
        header = f"{self._deprecated(0.2)}public {kind} {made.name}{'<T>' * made.is_generic}"
        header += f" extends {classes[-1].use}" if classes else ""
        if interfaces:
            keyword = "extends" if kind == "interface" else "implements"
            header += f" {keyword} {', '.join(each.use for each in interfaces)}"
        body = "".join(f"    {line}\n" for line in lines if line)
        self.library |= self._file(made.name, f"{header} {{\n{body}}}")
        self._types.append(made)

    def _method(self, made, name):
        inherited = made.members(name)
        is_required = (len(inherited) > 1 and not all(m.is_abstract for m in inherited)) or (
            made.kind == "class" and any(m.is_abstract for m in inherited)
        )
        if not is_required and self._chance(0.55):
            return ""
        mark = self._deprecated(0.55)
        if not mark and self._chance(0.1 if inherited else 0.6):
            mark = self._random.choice(["@Forthcoming "] * 3 + ["@Forthcoming(keepsBody = true) "])
        is_abstract = made.kind != "class" and "Forth" not in mark and self._chance(0.45)
        made.methods[name] = _Method(made, is_abstract, mark)
        mark += "@Override " if inherited and self._chance(0.4) else ""
        signature = f"String {name}({_METHODS[name][not made.is_generic]})"
        if is_abstract:
            return f"{mark}public abstract {signature};"
        result = f'"{made.name}.{name} "'
        parent = made.parents[0] if made.parents else None
        above = parent.members(name) if parent and parent.kind != "interface" else []
        if len(above) == 1 and not above[0].is_abstract and self._chance(0.3):
            result += f" + super.{name}({_METHODS[name][2]})"
        # Only earlier names are called, so every call ends.
        callees = [other for other in "ab" if other < name and made.members(other)]
        if callees and self._chance(0.3):
            result += f" + {callees[-1]}({_METHODS[callees[-1]][2]})"
        default = "default " * (made.kind == "interface")
        return f"{mark}public {default}{signature} {{ return {result}; }}"

    def _state(self, made):
        value = self._random.choice(['"f"', '"f"', f'Tools.say("{made.name}.f ")'])
        lines = [f"{self._deprecated()}public String f = {value};"] * self._chance(0.5)
        for parameter in "", "int x", "long x":
            call = "this(); " if parameter and self._chance(0.3) else ""
            body = f'{call}Tools.say("{made.name}({parameter}) ");'
            lines.append(f"{self._deprecated(0.3)}public {made.name}({parameter}) {{ {body} }}")
        return lines

    def _tools(self):
        lines = ["static String say(String text) { System.out.print(text); return text; }"]
        for number in range(4):
            value = self._expression(self._statics)
            lines.append(f"{self._deprecated(0.8)}static String s{number}() {{ return {value}; }}")
            self._statics.append(f"s{number}")
        return "public class Tools {\n" + "".join(f"    {line}\n" for line in lines) + "}"

    def _instance(self, made):
        """An expression that creates one: by constructor, anonymous class or lambda."""
        lacking = [n for n in _METHODS if any(m.is_abstract for m in made.members(n))]
        if made.kind == "interface" and len(lacking) == 1 and self._chance(0.7):
            return f'({made.use}) ({"x" * (lacking != ["a"])}) -> "lambda "'
        argument = "" if made.kind == "interface" else self._random.choice(["", "1", "1L"])
        extra = [name for name in _METHODS if name not in lacking and self._chance(0.15)]
        body = "".join(
            f'public String {name}({_METHODS[name][1]}) {{ return "anonymous.{name} "; }} '
            for name in lacking + extra
        )
        is_plain = made.kind == "class" and not body
        return f"new {made.use}({argument})" + ("" if is_plain else f" {{ {body}}}")

    def _expression(self, statics):
        if statics and self._chance(0.3):
            name = self._random.choice(statics)
            reference = f"((java.util.function.Supplier<String>) Tools::{name}).get()"
            return self._random.choice([f"Tools.{name}()", reference])
        made = self._random.choice(self._types)
        seen_as = self._random.choice(made.ancestors())
        receiver = f"(({seen_as.use}) {self._instance(made)})"
        names = [name for name in _METHODS if seen_as.members(name)]
        if any("String f =" in self._text_of(t) for t in seen_as.ancestors()) and self._chance(0.3):
            return f"{receiver}.f"
        if not names:
            return f'"" + ({receiver} != null)'
        name = self._random.choice(names)
        return f"{receiver}.{name}({_METHODS[name][2]})"

    def _text_of(self, made):
        return self.library[f"{self.package}/{made.name}.java"]

    def _user(self, name):
        calls = [f"        Tools.say({self._expression(self._statics)});\n" for _ in range(3)]
        body = f"    public static void run() {{\n{''.join(calls)}    }}\n"
        return self._file(name, f"public class {name} {{\n{body}}}")
