package plain;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

public class Constructed {
    @NoArgsConstructor(force = true) @RequiredArgsConstructor @AllArgsConstructor(access = AccessLevel.PROTECTED)
    public static class All { final int a; @NonNull String b; @NonNull String c = ""; final int d = 0; long e; static int f; }

    @RequiredArgsConstructor(staticName = "of") public static class Made<A, B extends Number> { final A a; final B b; }

    @AllArgsConstructor(onConstructor_ = @Deprecated) public static class Marked { int a; }

    @Data public static class Bean { final String id; int size; transient int cache; }

    @Data(staticConstructor = "of") public static class Named<T> { final T id; }

    @Data public static class Own { int a; Own(long a) {} public String toString() { return ""; } }

    @Data @NoArgsConstructor public static class Described { int a; public int hashCode() { return 0; } }

    @Data @EqualsAndHashCode(callSuper = true) public static final class Below extends Own { Below() { super(1); } }

    @Value public static class Fixed { int a; @NonFinal int b; @PackagePrivate int c; public int d; static int e; int f = 1; }

    @Value @NonFinal public static class Open { String a; }

    @Value @Builder public static class Built { String a; @Builder.Default int b = 1; }

    @Data @Builder public static class Filled { String a; }

    @Value @Builder @AllArgsConstructor public static class Both { String a; }

    @FieldDefaults(level = AccessLevel.PROTECTED, makeFinal = true) @RequiredArgsConstructor
    public static class Defaults { int a; @NonFinal int b; public int c; static int d; }

    @ToString @EqualsAndHashCode public static class Compared { int a; }

    @StandardException public static class Failure extends Exception { public Failure(String text) {} }

    @UtilityClass public class Tools { int count; final int LIMIT = 1; public int twice(int n) { return n; } class Part {} }
}
