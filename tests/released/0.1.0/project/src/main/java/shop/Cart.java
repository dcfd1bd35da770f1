package shop;

import com.acme.Owned;
import java.util.ArrayList;
import java.util.List;
import upgradej.annotations.*;

public class Cart {
    private final @Owned List<String> items = new ArrayList<>();

    public List<String> items() { return items; }

    public Object view() { return new @ReadOnly Object() == null; }

    /** @deprecated use {@link #cents} */
    @Deprecated(since = "2.0")
    public double total() { return cents() / 100.0; }

    @Deprecated(since = "1.0", forRemoval = true)
    public void recalculate() {}

    @Deprecated
    public void empty() {}

    @Forthcoming
    public void refund() { throw new UnsupportedOperationException(); }

    public long cents() { return 0; }
}
