package plain;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

@lombok.extern.java.Log
public class Others {
    @FieldNameConstants public static class Listed { int a; transient int b; static int c; @FieldNameConstants.Exclude int d; }

    @FieldNameConstants(asEnum = true, innerTypeName = "Column", level = AccessLevel.PACKAGE, onlyExplicitlyIncluded = true)
    public static class Chosen { @FieldNameConstants.Include int a; int b; }

    public interface Sized { int size(); @Deprecated void shrink(int by) throws Exception; }

    public interface Store<K> extends Sized { <V extends K> V put(K key, V... values); static void make() {} }

    public static class Wrapper implements Sized {
        @lombok.experimental.Delegate private Store<String> store;
    }

    public static class Narrow<T> {
        @lombok.experimental.Delegate(types = Sized.class) private Store<T> store;
    }

    public static class Less<T> {
        @lombok.experimental.Delegate(excludes = Sized.class) private Store<T> store() { return null; }
    }
}
