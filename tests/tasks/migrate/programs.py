"""Seeded random programs whose deprecated members only delegate, and which print every effect.

A program is a row of cases that share nothing but `Trace`. Each has two library classes and a
client, so that each has classes of its own to initialize and to override.
"""

import random
import re

from tasks.migrate.clients import Client
from tasks.migrate.expressions import Grammar
from tasks.migrate.library import Library
from tasks.migrate.signatures import SCALARS

_JDK_IMPORTS = [
    "java.io.FileNotFoundException",
    "java.io.IOException",
    "java.util.Arrays",
    "java.util.Collections",
    "java.util.List",
    "java.util.concurrent.Callable",
    "java.util.function.IntUnaryOperator",
    "java.util.function.Supplier",
]
# One overload a type, so that the output shows the static type of what is said.
_SAY = "".join(
    f'    public static {kind} say({kind} it) {{ log("say {kind}", it); return it; }}\n'
    for kind in SCALARS
)
_TRACE = """public class Trace {
    public interface Step { void run() throws Exception; }

    public static int ticks;
    private static String step;

    public static void attempt(String name, Step body) {
        step = name;
        ticks = 0;
        try {
            body.run();
        } catch (Throwable thrown) {
            log("threw", thrown);
        }
    }

    public static void log(Object... parts) {
        ticks++;
        String line = show(parts);
        System.out.println(step + " " + line);
    }

    /** Never a hash code, a message or a generated class's name, which may all change. */
    public static String show(Object it) {
        if (it instanceof Supplier) return "supplier of " + ((Supplier<?>) it).get();
        if (it instanceof Throwable) return it.getClass().getName();
        if (it instanceof int[]) return "ints " + Arrays.toString((int[]) it);
        if (it instanceof long[]) return "longs " + Arrays.toString((long[]) it);
        if (it instanceof List) return "list " + show(((List<?>) it).toArray());
        if (it instanceof Object[]) {
            StringBuilder all = new StringBuilder(it instanceof String[] ? "strings [" : "[");
            for (Object each : (Object[]) it) all.append(show(each)).append("; ");
            return all + "]";
        }
        if (it instanceof Character) return "char " + (int) (Character) it;
        return it instanceof Number ? it.getClass().getSimpleName() + " " + it : "" + it;
    }

    public static String locks(Object... monitors) {
        String held = "locks ";
        for (Object each : monitors) held += Thread.holdsLock(each) ? "1" : "0";
        return held;
    }

    public static void mayFail() throws FileNotFoundException {
        if (ticks % 3 == 0) throw new FileNotFoundException();
    }

    public static boolean holds(Object it) { log("holds", it); return it != null; }
    public static int sum(IntUnaryOperator f) { return f.applyAsInt(1) + f.applyAsInt(2); }
    public static String twice(Supplier<String> f) { return f.get() + f.get(); }
    public static Supplier<String> supply(String it) { return () -> say(it); }
"""


class Program:
    """`files` maps paths to valid Java 11, and `main` names the class to run."""

    def __init__(self, seed, cases=10):
        self.package = f"p{seed}"
        self.main = f"{self.package}.app.Main"
        self.files = {}
        self._add_file("lib", "Trace", f"{_TRACE}{_SAY}}}")
        for number in range(cases):
            self._add_case(number, Grammar(random.Random(f"{seed} {number}")))
        calls = "".join(f"        Case{number}.run();\n" for number in range(cases))
        main = f"    public static void main(String[] args) {{\n{calls}    }}\n"
        self._add_file("app", "Main", f"public class Main {{\n{main}}}")

    def _add_case(self, number, grammar):
        library, lib = Library(grammar), f"{self.package}.lib"
        client = Client(grammar)
        api, tools = f"Api{number}", f"Tools{number}"
        arguments = "<String>" * library.is_generic

        def written(header, lines, tools_as=tools):
            text = f"{header} {{\n" + "\n".join(f"    {line.strip()}\n" for line in lines) + "}"
            text = re.sub(r"(?<!@)\bApi\b", "@Api<@>", text).replace("<@>", arguments)
            names = {"Api": api, "Tools": tools_as, "Hidden": tools, "Case": f"Case{number}"}
            return re.sub(r"@(Api|Tools|Hidden|Case)\b", lambda found: names[found[1]], text)

        header = f"public class {api}{'<E>' * library.is_generic}"
        self._add_file("lib", api, written(header, library.lines["Api"]))
        self._add_file("lib", tools, written(f"public class {tools}", library.lines["Tools"]))
        statics = [f"static {lib}.{owner}{number}.{name}" for name, owner in client.imports.items()]
        imports = [f"{lib}.{api}", *[f"{lib}.{tools}"] * (not client.hides_tools), f"{lib}.Trace"]
        tools_as = f"{lib}.{tools}" if client.hides_tools else tools
        text = written("class @Case", client.lines, tools_as)
        self._add_file("app", f"Case{number}", text, statics, imports)

    def _add_file(self, folder, name, text, statics=(), imports=()):
        """Imports only what the text names, so that an edit may have to import more."""
        words = set(re.findall(r"\w+", text))
        listed = [*sorted(statics), *_JDK_IMPORTS, *imports]
        lines = "".join(f"import {each};\n" for each in listed if each.split(".")[-1] in words)
        path = f"{self.package}/{folder}/{name}.java"
        self.files[path] = f"package {self.package}.{folder};\n\n{lines}\n{text}\n"
