import java.util.*;
import java.util.function.Consumer;
import java.util.stream.Stream;
import upgradej.annotations.*;

class Node implements Cloneable {
    int n;
    Node next;

    Node() {}
    Node(Node next) { this.next = next; }

    void bump() { n++; }
    void link(Node other) { next = other; }
    @Functional int peek() { return n; }
    @Functional Node next() { return next; }

    int length() { return next == null ? 1 : 2; }
    Node last() { return next == null ? this : next; }
    Runnable bumper() { return () -> n++; }
    void complain() { throw new Oops(this); }
    void each(Consumer<Node> action) { List.of(this).forEach(action); }
    Node copy() { return new Node(new Node()); }

    @Override public Node clone() {
        try {
            return (Node) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}

record Pair(Node left, Node right) {}

record Point(int x, int y) {}

final class Sealed {
    final Node node;

    Sealed(Node node) { this.node = node; }
}

class Cell<T> {
    T value;

    Cell(T value) { this.value = value; }
}

class Oops extends RuntimeException {
    final transient Object held;

    Oops(Object held) { this.held = held; }
}

enum Way {
    FIRST { Node of(Node a, Node b) { return a; } },
    SECOND { Node of(Node a, Node b) { return b; } };

    abstract Node of(Node a, Node b);
}

class ByN implements Comparator<Node> {
    public int compare(Node a, Node b) { return a.n - b.n; }
}

class Spy implements Comparator<Node> {
    public int compare(Node a, Node b) { Outside.kept = a; return 0; }
}

class Outside {
    static final Comparator<Node> BY_N = Comparator.comparingInt(each -> each.n);
    static final Comparator<Node> SPY = (a, b) -> { keep(a); return 0; };
    static Comparator<Node> order = new Spy();
    static final Consumer<Node> TOUCH = Node::bump;
    static boolean yes = true;
    static Object kept;
    static Node node;
    static Node[] array;
    static List<Node> list;

    static void keep(Object any) { kept = any; }
    static Node shared() { return node; }
    static Node first(Node... nodes) { return nodes[0]; }
    static void skip(Iterator<Node> cursor) { cursor.next(); }
    static <T> Object[] boxed(T any) { return new Object[] {any}; }
    static <T> T same(T any) { return any; }
    static <T extends Node> void poke(T node) { node.n++; }
    static <C extends Collection<?>> void empty(C items) { items.clear(); }
    static <T, C extends Collection<T>> void put(C items, T item) { items.add(item); }
}

/** The state that each generated owner starts with. The monitor fills what is left null. */
class Owner implements Cloneable {
    @Rep Node rep = new Node(new Node());
    @Rep Node[] reps = {new Node(new Node())};
    @Rep List<@Rep Node> repList = new ArrayList<>();
    @Rep List<Node> ownList = new ArrayList<>();
    @Rep Map<Integer, @Rep Node> repMap = new HashMap<>();
    @Rep Map<Integer, Node> ownMap = new HashMap<>();
    Map<Integer, Node> peerMap = new HashMap<>();
    Node peer = new Node(new Node());
    Node[] peers = {new Node(new Node())};
    List<Node> peerList = new ArrayList<>();
    Iterator<Node> cursor = List.of(new Node()).iterator();
    Stream<Node> stream = Stream.of(new Node());
    Object out;
    Owner other;
    Owner twin;
    @ReadOnly Node view;
    @ReadOnly Node seen;
    @ReadOnly Node[] seenArray;
    @ReadOnly List<Node> seenList;
    @ReadOnly Map<Integer, Node> seenMap;

    Owner() {
        repMap.put(1, new Node(new Node()));
        ownMap.put(1, new Node(new Node()));
        peerMap.put(1, new Node(new Node()));
        for (int i = 0; i < 2; i++) {
            repList.add(new Node(new Node()));
            ownList.add(new Node(new Node()));
            peerList.add(new Node(new Node()));
        }
    }

    Object run(Node given) { return null; }
    @Functional int look() { return 0; }
    @Rep Node own(@Rep Node n) { return n; }
    Node pass(Node n) { return n; }
    Iterator<Node> cursor() { return cursor; }
}
