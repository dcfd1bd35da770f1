"""Generates subclasses of `Owner` (see Monitor.java) that move references about.

In a template `$N`, `$A` and `$L` stand for a node, an array and a list, and `$V` for a new name.
Most operands of a statement come from one source, so that legal moves are common too.
"""

import random
import re

HEAD = "import java.util.*;\nimport java.util.function.*;\nimport upgradej.annotations.*;\n"

SOURCES = [
    {"N": ["rep", "this.rep"], "A": ["reps"], "L": ["repList"]},
    {"N": ["peer", "given"], "A": ["peers"], "L": ["peerList", "ownList"]},
    {"N": ["seen"], "A": ["seenArray"], "L": ["seenList"]},
]
EXPRESSIONS = {
    "N": [
        "new Node()", "new Node($N)", "$N.next", "$N.next()", "$A[0]", "$L.get(0)",
        "$L.iterator().next()", "(Outside.yes ? $N : $N)", "(!Outside.yes ? $N : $N)",
        "(switch (1) { case 0 -> $N; default -> $N; })", "((Node) (Object) $N)",
        "Node.class.cast($N)", "Outside.same($N)", "Objects.requireNonNull($N)",
        "new Cell<>($N).value", "new Pair($N, $N).left()", "Optional.of($N).get()",
        "$L.stream().findFirst().get()", "((Node) $L.toArray()[0])", "(view = $N)",
        "((Object) $N instanceof Node $V ? $V : null)", "((Supplier<Node>) () -> $N).get()",
        "Map.of(1, $N).get(1)", "own($N)", "pass($N)",
    ],
    "A": [
        "(new Node[] {$N})", "$A.clone()", "Arrays.copyOf($A, 1)", "Arrays.copyOfRange($A, 0, 1)",
        "Arrays.copyOf($A, 1, Node[].class)", "$L.toArray(new Node[0])", "$L.toArray(Node[]::new)",
        "$L.stream().toArray(Node[]::new)", "(Outside.yes ? $A : $A)", "((Node[]) (Object) $A)",
        "$L.toArray($A)", "Outside.same($A)",
    ],
    "L": [
        "new ArrayList<>($L)", "new ArrayList<>(List.of($N))", "new ArrayList<>(Arrays.asList($A))",
        "new ArrayList<>(List.copyOf($L))", "new ArrayList<>($L.stream().map(x$V -> $N).toList())",
        "(Outside.yes ? $L : $L)", "Outside.same($L)", "new ArrayList<Node>($L.subList(0, 1))",
    ],
}  # fmt: skip
STATEMENTS = [
    "rep = $N;", "peer = $N;", "view = $N;", "reps = $A;", "peers = $A;", "repList = $L;",
    "peerList = $L;", "ownList = $L;", "out = $N;", "out = $A;", "out = $L;", "Outside.keep($N);",
    "out = $L.toArray();", "out = Object.class.cast($N);", "$N.next = $N;", "$N.n++;",
    "$N.bump();", "$N.peek();", "$N.link($N);", "$A[0] = $N;", "$L.add($N);", "$L.addAll($L);",
    "$L.set(0, $N);", "Collections.addAll($L, $A);", "Collections.fill($L, $N);",
    "System.arraycopy($A, 0, $A, 0, 1);", "Arrays.fill($A, $N);", "Arrays.setAll($A, $V -> $N);",
    "Node $V = $N; $V.next = $N;", "var $V = $N; $N.link($V);", "Node $V; $V = $N; $V.n = 7;",
    "Node $V = null; $V = $N; $N.next = $V;", "Node[] $V = $A; $V[0] = $N;",
    "Node[] $V = new Node[1]; $V[0] = $N; $N.link($V[0]);", "Object $V = $N; out = $V;",
    "List<Node> $V = new ArrayList<>(); $V.add($N); $L.addAll($V);",
    "Node $V = new Node(); $N.next = $V; $N.next = $V;",
    "Object[] $V = $A; $V[0] = $N;", "List<? super Node> $V = $L; $V.add($N);",
    "for (Node $V : $A) $V.link($N);", "for (Node $V : new ArrayList<>($L)) $N.next = $V;",
    "$L.forEach($V -> $V.next = $N);", "$L.forEach(Node::bump);", "$L.forEach($N::link);",
    "if ((Object) $N instanceof Node $V) $V.next = $N;", "out = (Supplier<Node>) () -> $N;",
    "Runnable $V = () -> $N.link($N); $V.run();", "out = new Cell<>($N);",
    "Consumer<Node> $V = x$V -> x$V.next = $N; $V.accept($N);",
    "new Object() { void go() { $N.link($N); } }.go();",
    "class C$V { Node held = $N; } $N.next = new C$V().held;",
    "out = new Supplier<Node>() { public Node get() { return $N; } };",
]  # fmt: skip
LOOKS = [
    "$N.peek();", "$N.n++;", "$N.bump();", "new Node($N).n++;", "new Node($N).next.n++;",
    "Node $V = new Node(); $V.next = $N; $V.bump();", "$A.clone()[0] = null;", "$A[0] = null;",
    "new ArrayList<>($L).clear();", "for (Node $V : $L) $V.peek();", "$L.forEach($V -> $V.n++);",
    "Node[] $V = new Node[1]; System.arraycopy($A, 0, $V, 0, 1); $V[0].n++;",
    "Node[] $V = new Node[1]; Arrays.fill($V, $N); $V[0].n++;",
    "Node[] $V = new Node[1]; $L.toArray($V); $V[0].n++;",
]  # fmt: skip
MEMBERS = "@Rep Node own(@Rep Node n) { return n; } Node pass(Node n) { return n; }"


class Program:
    def __init__(self, seed):
        self._random = random.Random(seed)
        self._names = 0
        self.name = f"P{seed}"
        moves = [self._move(STATEMENTS) for _ in range(self._random.choice([1, 1, 2]))]
        result = self._move(["null"] * 12 + ["$N", "$A", "$L"])
        look = self._move(LOOKS) if self._random.random() < 0.25 else ""
        self.text = (
            f"class {self.name} extends Owner {{ {MEMBERS}"
            f" Object run(Node given) {{ {' '.join(moves)} return {result}; }}"
            f" @Functional int look() {{ Node given = peer; {look} return 0; }} }}"
        )

    def _move(self, templates):
        self._source = self._random.choices(SOURCES, [4, 4, 1])[0]
        return self._fill(self._random.choice(templates), 2)

    def _fill(self, template, depth):
        self._names += 1
        named = template.replace("$V", f"v{self._names}")
        return re.sub(r"\$([NAL])", lambda hole: self._operand(hole[1], depth), named)

    def _operand(self, kind, depth):
        if depth and self._random.random() < 0.45:
            return self._fill(self._random.choice(EXPRESSIONS[kind]), depth - 1)
        source = self._source if self._random.random() < 0.75 else self._random.choice(SOURCES)
        return self._random.choice(source[kind]).replace("this.", f"{self.name}.this.")
