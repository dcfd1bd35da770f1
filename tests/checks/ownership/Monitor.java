import java.lang.reflect.Field;
import java.util.*;
import java.util.function.Supplier;
import upgradej.annotations.*;

class Node {
    int n;
    Node next;

    Node() {}
    Node(Node next) { this.next = next; }

    void bump() { n++; }
    void link(Node other) { next = other; }
    @Functional int peek() { return n; }
    @Functional Node next() { return next; }
}

record Pair(Node left, Node right) {}

class Cell<T> {
    T value;

    Cell(T value) { this.value = value; }
}

class Outside {
    static Object kept;
    static boolean yes = true;

    static void keep(Object any) { kept = any; }
    static <T> T same(T any) { return any; }
}

/** The state that each generated owner starts with. It is the monitor that fills `seen*`. */
abstract class Owner {
    @Rep Node rep = new Node(new Node());
    @Rep Node[] reps = {new Node(new Node())};
    @Rep List<@Rep Node> repList = new ArrayList<>();
    @Rep List<Node> ownList = new ArrayList<>();
    Node peer = new Node(new Node());
    Node[] peers = {new Node(new Node())};
    List<Node> peerList = new ArrayList<>();
    Object out;
    @ReadOnly Node view;
    @ReadOnly Node seen;
    @ReadOnly Node[] seenArray;
    @ReadOnly List<Node> seenList;

    Owner() {
        repList.add(new Node(new Node()));
        ownList.add(new Node(new Node()));
        peerList.add(new Node(new Node()));
    }

    abstract Object run(Node given);
    @Functional int look() { return 0; }
}

/** Runs each owner that is named, and prints what it did. It knows nothing of the checker. */
public class Monitor {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Owner owner = (Owner) Class.forName(name).getDeclaredConstructor().newInstance();
            System.out.println(name + " " + verdict(owner));
        }
    }

    static String verdict(Owner owner) throws Exception {
        // Only read-only references lead to these, so any change to them went through one.
        Object[] foreign = {
            owner.seen = chain(),
            owner.seenArray = new Node[] {chain()},
            owner.seenList = new ArrayList<>(List.of(chain())),
        };
        owner.view = chain();
        Outside.kept = null;
        Node given = chain();
        Set<Object> owned = owned(owner);
        Set<Object> watched = reach(foreign);
        List<Object> before = state(watched);
        Object result = null;
        String verdict = "kept";
        try {
            result = owner.run(given);
        } catch (NullPointerException | IndexOutOfBoundsException e) {
            verdict = "stopped";
        }
        owned.addAll(owned(owner));
        Set<Object> outside = reach(result, given, Outside.kept, owner.peer, owner.peers,
                owner.peerList, owner.out, owner.ownList.toArray());
        if (!Collections.disjoint(owned, outside)) return "leaked";
        if (!same(before, state(watched))) return "written";
        outside.addAll(owned);
        if (!Collections.disjoint(outside, reach(foreign))) return "writable";
        outside.addAll(reach(foreign, owner.view));
        before = state(outside);
        try {
            owner.look();
        } catch (NullPointerException | IndexOutOfBoundsException e) {
            verdict = "stopped";
        }
        return same(before, state(outside)) ? verdict : "changed";
    }

    static Node chain() { return new Node(new Node()); }

    static Set<Object> owned(Owner owner) throws Exception {
        Set<Object> owned = reach(owner.rep, owner.reps, owner.repList);
        owned.add(owner.ownList);
        return owned;
    }

    static Set<Object> reach(Object... roots) throws Exception {
        Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> pending = new ArrayList<>(Arrays.asList(roots));
        while (!pending.isEmpty()) {
            Object each = pending.remove(pending.size() - 1);
            if (each != null && !(each instanceof Integer) && found.add(each)) {
                pending.addAll(parts(each));
            }
        }
        return found;
    }

    static List<Object> parts(Object whole) throws Exception {
        if (whole instanceof Object[] array) return Arrays.asList(array);
        if (whole instanceof Collection<?> items) return new ArrayList<>(items);
        if (whole instanceof Supplier<?> supplier) return Arrays.asList(new Object[] {supplier.get()});
        List<Object> parts = new ArrayList<>();
        for (Field field : whole.getClass().getDeclaredFields()) {
            field.setAccessible(true);
            parts.add(field.get(whole));
        }
        return parts;
    }

    static List<Object> state(Set<Object> objects) throws Exception {
        List<Object> state = new ArrayList<>();
        for (Object each : objects) {
            state.add(each);
            if (!(each instanceof Supplier)) state.addAll(parts(each));
        }
        return state;
    }

    static boolean same(List<Object> before, List<Object> after) {
        boolean same = before.size() == after.size();
        for (int i = 0; same && i < before.size(); i++) {
            Object old = before.get(i);
            same = old instanceof Integer ? old.equals(after.get(i)) : old == after.get(i);
        }
        return same;
    }
}
