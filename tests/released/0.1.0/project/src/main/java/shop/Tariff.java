package shop;

import java.util.List;
import upgradej.annotations.version;

@version("1")
public class Tariff {
    public static final int FLAT = 495;

    public <T extends Comparable<T>> long postage(List<? extends T> parcels) { return FLAT; }
}
