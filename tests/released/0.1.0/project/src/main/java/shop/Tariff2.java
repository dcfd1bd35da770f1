package shop;

import upgradej.annotations.*;

@version("2")
@evolves(value = "1", of = "Tariff")
public class Tariff2 extends Tariff {
    public int express() { return 700; }
}
