package shop;

public class Cart {
    public int cents() { return 0; }

    public void share() {}
}
