package legacy;

class Report {
    double sum(shop.Cart cart) { return cart.total(); }
}
