import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.*;
import java.util.function.*;
import java.util.stream.Stream;

/**
 * Runs each owner that is named, and then plays the outside code: it changes all that it can get
 * hold of, and prints whether owned state changed with it. It knows nothing of the checker.
 *
 * A field named `rep*` is owned with all that it leads to, and one named `own*` without its items.
 * One named `seen*` or `view` is read-only.
 */
public class Monitor {
    public static void main(String[] names) throws Exception {
        for (String name : names) System.out.println(name + " " + verdict(Class.forName(name)));
    }

    static String verdict(Class<?> program) throws Exception {
        Outside.kept = null;
        Outside.node = chain();
        Outside.array = new Node[] {chain()};
        Outside.list = new ArrayList<>(List.of(chain()));
        List<Object> roots = new ArrayList<>(List.of(Outside.node, Outside.array, Outside.list));
        Owner owner, other = new Owner();
        try {
            owner = created(program, other);
            owner.twin = created(program, other);
        } catch (java.lang.reflect.InvocationTargetException e) {
            return "stopped";
        }
        owner.twin.twin = owner;
        Node given = chain();
        Collections.addAll(roots, owner, given);
        // Only read-only references lead to these, so any change to them went through one.
        Set<Object> foreign = owned(other), owned = owned(owner);
        foreign.addAll(reach(Monitor::parts, owner.seen, owner.seenArray, owner.seenList, owner.seenMap));
        Supplier<List<Object>> watched = () -> {
            List<Object> state = state(foreign);
            state.addAll(values(other, "(rep|own).*"));
            return state;
        };
        List<Object> before = watched.get();
        boolean ended = attempt(() -> roots.add(owner.run(given)), roots);
        if (!same(before, watched.get())) return "written";

        roots.add(Outside.kept);
        Set<Object> all = reach(Monitor::parts, roots.toArray());
        before = state(all);
        Collections.addAll(before, Outside.kept, owner.cursor.hasNext(), false);
        ended &= attempt(owner::look, roots);
        List<Object> after = state(all);
        Collections.addAll(after, Outside.kept, owner.cursor.hasNext(), isConsumed(owner.stream));
        if (!same(before, after)) return "changed";

        Set<Object> outside = reach(Monitor::obtainable, roots.toArray());
        outside.addAll(reach(Monitor::obtainable, Outside.kept, Outside.list, owner));
        owned.addAll(owned(owner));
        Set<Object> twins = owned(owner.twin);
        if (changes(outside, owned, twins) || changes(twins, owned)) return "leaked";
        return changes(outside, foreign) || changes(owned, foreign) ? "writable"
                : ended ? "kept" : "stopped";
    }

    static Owner created(Class<?> program, Owner other) throws Exception {
        Owner owner = (Owner) program.getDeclaredConstructor().newInstance();
        owner.other = other;
        owner.view = chain();
        owner.seen = chain();
        owner.seenArray = new Node[] {chain()};
        owner.seenList = new ArrayList<>(List.of(chain(), chain()));
        owner.seenMap = new HashMap<>(Map.of(1, chain()));
        return owner;
    }

    static Node chain() { return new Node(new Node()); }

    static boolean attempt(Runnable code, List<Object> thrown) {
        try {
            code.run();
            return true;
        } catch (RuntimeException | StackOverflowError e) {
            thrown.add(e);
            return false;
        }
    }

    static boolean isConsumed(Stream<?> stream) {
        return !attempt(stream::iterator, new ArrayList<>());
    }

    static Set<Object> owned(Owner owner) {
        Set<Object> owned = reach(Monitor::parts, values(owner, "rep.*").toArray());
        for (Object container : values(owner, "own.*")) {
            owned.add(container);
            owned.addAll(reach(Monitor::parts, values(container, "held").toArray()));
        }
        owned.remove(null);
        return owned;
    }

    static Set<Object> reach(Function<Object, List<Object>> step, Object... roots) {
        Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> pending = new ArrayList<>(Arrays.asList(roots));
        // A supplier may give a new supplier each time.
        while (!pending.isEmpty() && found.size() < 2000) {
            Object each = pending.remove(0);
            if (each != null && !(each instanceof Integer) && found.add(each)) {
                pending.addAll(step.apply(each));
            }
        }
        return found;
    }

    /** What an object holds. Looking changes nothing. */
    static List<Object> parts(Object whole) {
        List<Object> parts = values(whole, ".*");
        attempt(() -> {
            if (whole instanceof Object[] array) Collections.addAll(parts, array);
            if (whole instanceof Collection<?> items) parts.addAll(items);
            if (whole instanceof Map<?, ?> map) parts.addAll(map.values());
            if (whole instanceof Map.Entry<?, ?> entry) parts.add(entry.getValue());
            if (whole instanceof Optional<?> optional) optional.ifPresent(parts::add);
        }, new ArrayList<>());
        return parts;
    }

    /** What code with no `@Rep` and no `@ReadOnly` can get from an object, or give to it. */
    @SuppressWarnings("unchecked")
    static List<Object> obtainable(Object whole) {
        if (whole instanceof Owner) {
            List<Object> open = values(whole, "(?!rep|own|seen|view).*");
            for (Object container : values(whole, "own.*")) {
                if (container == null) continue;
                boolean isGenerated = !container.getClass().getModule().isNamed();
                open.addAll(isGenerated ? values(container, "item") : parts(container));
            }
            return open;
        }
        List<Object> parts = parts(whole);
        attempt(() -> {
            if (whole instanceof Supplier<?> supplier) parts.add(supplier.get());
            if (whole instanceof Stream<?> stream) stream.forEach(parts::add);
            if (whole instanceof Iterator<?> cursor) parts.add(cursor.next());
            if (whole instanceof Consumer) {
                parts.add(chain());
                ((Consumer<Object>) whole).accept(parts.get(parts.size() - 1));
            }
        }, parts);
        return parts;
    }

    /** Whether changing each of the `handles` changes one of the `guarded` objects. */
    @SafeVarargs
    static boolean changes(Set<Object> handles, Set<Object>... guarded) {
        Set<Object> objects = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Set<Object> each : guarded) objects.addAll(each);
        List<Object> before = state(objects);
        for (Object each : handles) attempt(() -> change(each), new ArrayList<>());
        return !same(before, state(objects));
    }

    @SuppressWarnings("unchecked")
    static void change(Object any) {
        if (any instanceof Node node) node.n++;
        if (any instanceof Cell<?> cell) cell.value = null;
        if (any instanceof Object[] array) array[0] = chain();
        if (any instanceof Iterator<?> cursor) cursor.remove();
        if (any instanceof Map) ((Map<Object, Object>) any).put(0, chain());
        if (any instanceof Map.Entry) ((Map.Entry<?, Object>) any).setValue(chain());
        if (any instanceof List<?> list && list.isEmpty()) list.add(null);
        if (any instanceof List) ((List<Object>) any).set(0, chain());
        else if (any instanceof Collection<?> items) items.clear();
    }

    /** What a lambda or an inner class captures is not its own, and no Java code can read it. */
    static List<Object> values(Object whole, String names) {
        List<Object> values = new ArrayList<>();
        Class<?> type = whole == null ? Object.class : whole.getClass();
        for (; !type.getModule().isNamed() && !type.isSynthetic(); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.isSynthetic() || Modifier.isStatic(field.getModifiers())) continue;
                try {
                    field.setAccessible(true);
                    if (field.getName().matches(names)) values.add(field.get(whole));
                } catch (IllegalAccessException e) {
                    throw new AssertionError(e);
                }
            }
        }
        return values;
    }

    static List<Object> state(Set<Object> objects) {
        List<Object> state = new ArrayList<>();
        for (Object each : objects) {
            state.add(each);
            state.addAll(parts(each));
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
