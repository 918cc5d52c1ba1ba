struct Point {
  float x, y;
};
std::uniform_real_distribution<float> chance(0, 100);

void apply(Point& p, float a, float b, float c, float d, float e, float f) {
  const Point old = p;
  p.x = a * old.x + b * old.y + e;
  p.y = c * old.x + d * old.y + f;
}

void plot(float x, float y) {
  x = x * 0.1f + 0.5f;
  y = y * 0.1f;
  glVertex2f(x, y);
}

int main() {
  Point p{0, 0};
  while (running) {
    const float r = chance(engine);
    if (r < 80)
      apply(p, 0.7f, 0.1f, -0.1f, 0.7f, 0, 1);
    else if (r < 95)
      apply(p, 0.3f, -0.35f, 0.35f, 0.3f, -0.5f, 0.2f);
    else
      apply(p, 0.25f, 0.4f, -0.3f, 0.2f, 0.7f, 0.1f);
    plot(p.x, p.y);
  }
}
