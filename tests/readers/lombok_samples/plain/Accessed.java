package plain;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

@Getter @Setter
public class Accessed<T> {
    static int skipped;
    @Getter @Setter static int counted;
    int $hidden;
    T value;
    final int fixed = 1;
    boolean open, isShut, island, is;
    Boolean isBoxed;
    int xCoordinate, URL, _under;
    @Getter(AccessLevel.NONE) int unread;
    @Setter(AccessLevel.PROTECTED) @Getter(value = AccessLevel.PACKAGE) int[] narrow;
    @Getter(AccessLevel.MODULE) int modular;
    @Getter(lazy = true) private final double cached = Math.random();
    @Deprecated(since = "2", forRemoval = true) String old;
    /** @deprecated use {@code value} */
    String tagged;
    @Getter(onMethod_ = @Deprecated) int marked;
    @Getter(onMethod = @__(@Deprecated)) int markedToo;
    int written, cased, overloaded, tolerated, spread;
    boolean other;

    public long getWritten() { return 0; }
    public int GETCASED() { return 0; }
    public void setOverloaded(String text) {}
    public int getOverloaded(int index) { return 0; }
    @Tolerate public void setTolerated(String text) {}
    public void setSpread(int... values) {}
    public boolean getOther() { return false; }

    @Accessors(fluent = true) @Getter @Setter
    public static class Fluent<K> {
        K key;
        boolean isOn;
        @Accessors(fluent = false) int bean;
        @Setter static int shared;

        @Getter @Setter public static class Inside { int deep; }
    }

    @Accessors(chain = true, prefix = {"m", "_"}, makeFinal = true) @Getter @Setter @With
    @AllArgsConstructor
    public static class Prefixed { int mSize, mode, _count; boolean mIsOn; }

    @Getter @AllArgsConstructor
    public enum Level { LOW(1); final int rank; }

    @With public record Point(int x, List<String> names) {}

    @With @WithBy @AllArgsConstructor
    public static class Changed<T> {
        final int a; final long b; final double c; final boolean isD; final T e; final float f;
        final int initialized = 0;
        @Deprecated String old;
    }

    @With public abstract static class Shape { int sides; }
}
