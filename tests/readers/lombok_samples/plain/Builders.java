package plain;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

public class Builders {
    @Builder(toBuilder = true)
    public static class Order<T extends Comparable<T>> {
        T id;
        @Deprecated int old;
        final int fixed = 1;
        @Builder.Default final long timeout = 5;
        @Singular List<? extends Number> amounts;
        @Singular("key") Map<String, ? super T> index;
        @Singular @Deprecated SortedSet<String> tags;
        @SuppressWarnings("rawtypes") @Singular Collection things;
        @Singular NavigableMap<String, int[]> rows;
    }

    @Builder
    public static class Plurals {
        @Singular Iterable<String> parts;
        @Singular List<String> boxes, children, statuses, entries, indices, aliases, classes,
            matches, wishes, shelves, heroes, movies, analyses, responses, keys, days, women,
            caches, cookies, databases, addresses, vertices, archives, subCategories,
            hashes, sizes, values, leaves, mice, quizzes, shoes, theses, prefixes, oldMen, cases;
    }

    @Builder(builderClassName = "Maker", builderMethodName = "make", buildMethodName = "done",
        setterPrefix = "with", access = AccessLevel.PROTECTED, toBuilder = true)
    public static class Renamed { int size; @Singular List<String> names; }

    @Builder(builderMethodName = "", access = AccessLevel.PACKAGE) public static class Hidden { int a; }

    @Builder @Accessors(prefix = "m") public static class Prefixed { int mSize; }

    @Builder
    public static class Partial {
        int a, b;
        public static class PartialBuilder {
            public PartialBuilder a(String text) { this.a = text.length(); return this; }
        }
    }

    public static class OnConstructor<T> {
        @Builder OnConstructor(T first, @Singular List<T> others) throws java.io.IOException {}
    }

    public static class OnMethods {
        @Builder public static <E> List<E> listed(E head) { return null; }
        @Builder(builderMethodName = "sender") public void send(String text) {}
    }

    @Builder public record Pair<A>(A left, @Singular List<A> rights) {}

    @SuperBuilder(toBuilder = true) public abstract static class Base<T> { T id; @Singular List<String> notes; }

    @SuperBuilder(toBuilder = true) @NoArgsConstructor public static class Root { @Builder.Default int a = 1; }

    @SuperBuilder(toBuilder = true) public static class Leaf extends Base<String> { @Deprecated int size; }

    @SuperBuilder public static class Clash<B, C> { B b; C c; }
}
