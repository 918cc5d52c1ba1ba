static double chance(void) { return rand() / (RAND_MAX + 1.0); }

void step(struct point *p) {
  double r = chance(), x = p->x, y = p->y;
  if (r >= 0.95) {
    p->x = 0.25 * x + 0.4 * y + 0.7;
    p->y = -0.3 * x + 0.2 * y + 0.1;
    return;
  }
  p->x = r < 0.8 ? 0.7 * x + 0.1 * y : 0.3 * x - 0.35 * y - 0.5;
  p->y = r < 0.8 ? -0.1 * x + 0.7 * y + 1 : 0.35 * x + 0.3 * y + 0.2;
}
