package till;

class Till {
    void close(shop.Cart cart) { cart.recalculate(); }
}
