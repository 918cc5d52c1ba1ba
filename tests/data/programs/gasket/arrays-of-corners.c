int main() {
  int w = 400, h = 300, i, v;
  double xs[] = {0, w, w / 2}, ys[] = {h, h, 0};
  double x = rand() % w, y = rand() % h;
  for (i = 0; i < 9000; i++) {
    v = rand() % 3;
    x = (x + xs[v]) / 2;
    y += (ys[v] - y) / 2;
    putpixel(x, y, v + 1);
  }
}
