class Affine {
    private final double a, b, c, d, e, f;
    Affine(double a, double b, double e, double c, double d, double f) {
        this.a = a; this.b = b; this.c = c; this.d = d; this.e = e; this.f = f;
    }
    Point2D apply(Point2D p) {
        return new Point2D.Double(a * p.getX() + b * p.getY() + e, c * p.getX() + d * p.getY() + f);
    }
}
class Shrub {
    static final Affine TOP = new Affine(0.7, 0.1, 0, -0.1, 0.7, 1);
    static final Affine LEFT = new Affine(0.3, -0.35, -0.5, 0.35, 0.3, 0.2);
    static final Affine RIGHT = new Affine(0.25, 0.4, 0.7, -0.3, 0.2, 0.1);
    void paint(Graphics g) {
        Point2D here = new Point2D.Double(0, 0);
        for (int i = 0; i < 9000; i++) {
            int roll = dice.nextInt(100);
            here = (roll < 80 ? TOP : roll < 95 ? LEFT : RIGHT).apply(here);
            g.setColor(new Color(0, dice.nextInt(255), 0));
        }
    }
}
