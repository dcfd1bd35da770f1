package shop;

class Checkout {
    double due(Cart cart) { String price = "€"; return cart.total(); }

    void twice(Cart cart) {
        cart.total();
        cart.total();
        cart.refund();
        cart.empty(); // ujlint: ignore[deprecated-use]
        System.exit(1);
    }

    Tariff tariff() { return new Tariff(); }
}
