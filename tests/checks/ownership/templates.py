"""The pieces of Java that programs.py puts together, over the classes of Model.java.

`$N` is a node, and `$A`, `$L`, `$M` and `$C` are an array, a list, a map and a comparator of
nodes. `$O` is any object, `$S` a statement, `$V` a new name, and `$X` a statement that may also use
the node `x$V`.
"""

OWNED = {"N": ["rep", "$P.this.rep"], "A": ["reps"], "L": ["repList"], "M": ["repMap"]}
PEERS = {"N": ["peer"], "A": ["peers"], "L": ["peerList", "ownList"], "M": ["peerMap", "ownMap"]}
READ_ONLY = {"N": ["seen"], "A": ["seenArray"], "L": ["seenList"], "M": ["seenMap"]}
ANOTHERS = {
    "N": ["other.rep"], "A": ["other.reps"], "L": ["other.repList", "other.ownList"],
    "M": ["other.repMap", "other.ownMap"],
}  # fmt: skip
STATIC = {"N": ["Outside.node", "Outside.shared()"], "A": ["Outside.array"], "L": ["Outside.list"]}
NEW = {
    "N": ["new Node(new Node())"], "A": ["(new Node[] {new Node()})"],
    "L": ["new ArrayList<Node>(List.of(new Node()))"],
    "M": ["new HashMap<Integer, Node>(Map.of(1, new Node()))"],
}  # fmt: skip

EXPRESSIONS = {
    "N": [
        "new Node()", "new Node($N)", "$N.next", "$N.next()", "$A[0]", "$L.get(0)",
        "$L.iterator().next()", "(Outside.yes ? $N : $N)", "(!Outside.yes ? $N : $N)",
        "(switch (1) { case 0 -> $N; default -> $N; })", "((Node) (Object) $N)",
        "Node.class.cast($N)", "Outside.same($N)", "Objects.requireNonNull($N)",
        "new Cell<>($N).value", "new Pair($N, $N).left()", "Optional.of($N).get()",
        "$L.stream().findFirst().get()", "((Node) $L.toArray()[0])",
        "((Object) $N instanceof Node $V ? $V : null)", "((Supplier<Node>) () -> $N).get()",
        "Map.of(1, $N).get(1)", "$N.clone()", "$N.copy()", "$N.last()", "new Sealed($N).node",
        "$L.stream().max($C).get()", "Collections.min($L, $C)",
        "$L.stream().map(Node::next).findAny().get()", "$L.stream().map(Node::new).toList().get(0)",
        "$L.stream().reduce($N, (x$V, y$V) -> y$V)", "Optional.<Node>empty().orElseGet(() -> $N)",
        "$L.stream().collect(Collectors.toMap(x$V -> 1, x$V -> $N, (x$V, y$V) -> y$V)).get(1)",
        "new Node() { { next = $N; } }", "new Node() { void bump() { $S } }",
        "$M.get(1)", "$M.getOrDefault(2, $N)", "$M.computeIfAbsent(2, x$V -> $N)",
        "$M.entrySet().iterator().next().getValue()", "Outside.first($N, $N)",
        "Way.SECOND.of($N, $N)",
        "new Object() { Node held = $N; }.held", "new Node(new Point(1, $N.n).x() > 0 ? null : $N)",
    ],
    "A": [
        "(new Node[] {$N})", "$A.clone()", "Arrays.copyOf($A, 1)", "Arrays.copyOfRange($A, 0, 1)",
        "Arrays.copyOf($A, 1, Node[].class)", "$L.toArray(new Node[0])", "$L.toArray(Node[]::new)",
        "$L.stream().toArray(Node[]::new)", "(Outside.yes ? $A : $A)", "((Node[]) (Object) $A)",
        "$L.toArray($A)", "Outside.same($A)",
    ],
    "L": [
        "new ArrayList<>($L)", "new ArrayList<>(List.<Node>of($N))", "Arrays.asList($A)",
        "new ArrayList<>($M.values())", "(Outside.yes ? $L : $L)",
        "List.copyOf($L)", "$L.stream().<Node>map(x$V -> $N).toList()",
        "Outside.same($L)", "$L.subList(0, 1)", "Collections.unmodifiableList($L)",
        "Collections.synchronizedList($L)", "$L.stream().collect(Collectors.toList())",
        "$L.stream().map(Node::copy).collect(Collectors.toCollection(ArrayList::new))",
        "$L.stream().limit(1).collect(Collectors.<Node, List<Node>>toCollection(() -> $L))",
        "Stream.of($N).<List<Node>>collect(() -> $L, List::add, (x$V, y$V) -> {})",
        "$L.stream().collect(Collectors.groupingBy(x$V -> 1)).get(1)",
        "$L.stream().sorted($C).toList()", "Stream.of($N).flatMap(x$V -> $L.stream()).toList()",
    ],
    "M": [
        "new HashMap<>($M)", "Map.<Integer, Node>of(1, $N)", "Collections.unmodifiableMap($M)",
        "Outside.same($M)", "$L.stream().limit(1).collect(Collectors.toMap(x$V -> 1, x$V -> x$V))",
        "Stream.of($N).collect(Collectors.<Node, Integer, Node, Map<Integer, Node>>toMap("
        "x$V -> 1, x$V -> x$V, (x$V, y$V) -> y$V, () -> $M))",
    ],
    "C": [
        "Comparator.<Node>comparingInt(Node::peek)", "Outside.BY_N", "Outside.SPY", "new ByN()",
        "new Spy()", "((Comparator<Node>) (x$V, y$V) -> { $X return 0; })",
        "Comparator.comparing((Node x$V) -> { $X return 0; })", "Outside.SPY.reversed()",
        "Outside.BY_N.thenComparing(x$V -> { $X return 0; })", "Outside.order",
        "new Comparator<Node>() { public int compare(Node x$V, Node y$V) { $X return 0; } }",
    ],
    "O": [
        "$N", "$N", "$A", "$L", "$L", "$L.toArray()", "Object.class.cast($N)", "new Cell<>($N)",
        "((Supplier<Node>) () -> $N)", "new Supplier<Node>() { public Node get() { return $N; } }",
        "((Supplier<Node>) $N::next)", "((Consumer<Node>) x$V -> { $X })", "Optional.of($N)",
        "((Consumer<Node>) $L::add)", "$L.iterator()", "$L.stream()", "Map.entry(1, $L)",
        "new Pair($N, null)", "new Sealed($N)", "new Point($N.n, $L.size())", "new Oops($O)",
        "List.of(1, $O)", "$M", "$M.values()", "$M.keySet()", "$M.entrySet().iterator().next()",
        "(new Object[] {$O})", "new Cell<>($L)", "Outside.boxed($N)",
        "Stream.of(new Node()).peek(x$V -> { $X })",
    ],
}  # fmt: skip
STATEMENTS = [
    "Outside.keep($O);", "Outside.kept = $O;", "Outside.list.add($N);", "$N.next = $N;", "$N.n++;",
    "$N.bump();", "$N.peek();", "$N.length();", "$N.link($N);", "$A[0] = $N;", "$L.add($N);",
    "$L.addAll($L);", "$L.set(0, $N);", "Collections.addAll($L, $A);", "Collections.fill($L, $N);",
    "System.arraycopy($A, 0, $A, 0, 1);", "Arrays.fill($A, $N);", "Arrays.setAll($A, $V -> $N);",
    "Node $V = $N; $V.next = $N;", "var $V = $N; $N.link($V);", "Node $V; $V = $N; $V.n = 7;",
    "Node $V = null; $V = $N; $N.next = $V;", "Node[] $V = $A; $V[0] = $N;",
    "Node[] $V = new Node[1]; $V[0] = $N; $N.link($V[0]);", "Object $V = $N; Outside.kept = $V;",
    "List<Node> $V = new ArrayList<>(); $V.add($N); $L.addAll($V);",
    "Node $V = new Node(); $N.next = $V; $N.next = $V;",
    "Object[] $V = $A; $V[0] = $N;", "List<? super Node> $V = $L; $V.add($N);",
    "for (Node x$V : $A) { $X }", "for (Node x$V : new ArrayList<>($L)) { $X }",
    "$L.forEach(x$V -> { $X });", "$L.forEach(Node::bump);", "$L.forEach($N::link);",
    "$L.forEach(Outside::keep);", "$L.removeIf(x$V -> { $X return false; });",
    "$L.replaceAll(x$V -> $N);", "$L.stream().peek(x$V -> { $X }).toList();",
    "if ((Object) $N instanceof Node x$V) { $X }", "Runnable $V = () -> { $S }; $V.run();",
    "Consumer<Node> $V = x$V -> { $X }; $V.accept($N);", "new Object() { void go() { $S } }.go();",
    "Function<Node, Node> $V = Outside::same; $N.next = $V.apply($N);",
    "class C$V { Node held = $N; } $N.next = new C$V().held;",
    "class C$V extends Node { void link(Node x$V) { $X } } $N.next = new C$V(); $N.next.link($N);",
    "if (Outside.yes) throw new Oops($O);", "if (Outside.yes) throw new Oops($N.n);",
    "try { $S } catch (Oops $V) { Outside.keep($V.held); }",
    "try { throw new Oops($N); } catch (Oops $V) { $N.next = (Node) $V.held; }",
    "Stream.of($N).collect(Collectors.toCollection(() -> $L));",
    "Stream.of($N).collect(Collectors.groupingBy(x$V -> 1, Collectors.toCollection(() -> $L)));",
    "Stream.of($N).collect(Collector.of(() -> $L, List::add, (x$V, y$V) -> x$V));",
    "Stream.of($N, $N).sorted($C).toList();", "Arrays.sort(new Node[] {$N, $N}, $C);",
    "new TreeSet<Node>($C).add($N);", "$C.compare($N, $N);", "Outside.put($L, $N);",
    "Outside.poke($N);", "Outside.empty($L);", "$L.listIterator().add($N);",
    "Iterator<Node> $V = $L.iterator(); $V.next(); $V.remove();",
    "$N.bumper().run();", "$N.complain();", "$N.each(Outside.TOUCH);", "$N.each(x$V -> { $X });",
    "$L.forEach(Outside.TOUCH);",
    "$M.put(1, $N);", "$M.putAll($M);", "$M.merge(1, $N, (x$V, y$V) -> { $X return y$V; });",
    "$M.forEach((y$V, x$V) -> { $X });", "for (var $V : $M.entrySet()) $V.setValue($N);",
    "$M.keySet().clear();", "Optional.<Node>of($N).ifPresent(x$V -> { $X });",
    "for (var $V = $L.iterator(); $V.hasNext();) $V.next().peek();",
]  # fmt: skip

# These need an `Owner` as `this`.
OWNER_EXPRESSIONS = {"N": ["(view = $N)", "own($N)", "pass($N)", "twin.pass($N)"]}
OWNER_STATEMENTS = [
    "rep = $N;", "peer = $N;", "view = $N;", "reps = $A;", "peers = $A;", "repList = $L;",
    "peerList = $L;", "ownList = $L;", "out = $O;", "out = $O;", "other.rep = $N;",
    "twin.peer = $N;", "repMap = $M;", "ownMap = $M;", "peerMap = $M;",
]  # fmt: skip

# For the body of a functional method.
LOOKS = [
    "$N.peek();", "$N.n++;", "$N.bump();", "new Node($N).n++;", "new Node($N).next.n++;",
    "Node $V = new Node(); $V.next = $N; $V.bump();", "$A.clone()[0] = null;", "$A[0] = null;",
    "new ArrayList<>($L).clear();", "for (Node $V : $L) $V.peek();", "$L.forEach($V -> $V.n++);",
    "Node[] $V = new Node[1]; System.arraycopy($A, 0, $V, 0, 1); $V[0].n++;",
    "Node[] $V = new Node[1]; Arrays.fill($V, $N); $V[0].n++;",
    "Node[] $V = new Node[1]; $L.toArray($V); $V[0].n++;",
    "cursor.next();", "cursor.hasNext();", "var $V = cursor; $V.next();", "cursor().next();",
    "(Outside.yes ? cursor : $L.iterator()).forEachRemaining(Node::peek);", "Outside.skip(cursor);",
    "Outside.skip($L.iterator());", "stream.count();", "var $V = stream; $V.map(Node::peek);",
    "Stream.concat($L.stream(), stream);", "var $V = $L.stream(); $V.count();",
    "Stream.of(1).flatMap($V -> stream).toList();", "List.of(cursor).forEach(Iterator::next);",
]  # fmt: skip

# What a `clone` may put in each owned field of its copy: a deep copy, or anything.
CLONED = {
    "rep": ["rep.copy()", "$N"],
    "reps": ["new Node[] {new Node()}", "$A"],
    "repList": ["new ArrayList<>()", "$L"],
    "repMap": ["new HashMap<>()", "$M"],
    "ownMap": ["new HashMap<>(copy.ownMap)", "$M"],
    "ownList": ["new ArrayList<>(ownList)", "$L"],
}
