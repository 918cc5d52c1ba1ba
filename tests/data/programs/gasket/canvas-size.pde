float ax, ay, bx, by, cx, cy;
float x, y;
void setup() {
  size(400, 300);
  ax = 0; ay = height;
  bx = width; by = height;
  cx = width / 2; cy = 0;
  x = random(width);
  y = random(height);
}
void draw() {
  int r = int(random(3));
  if (r == 0) { x = lerp(x, ax, 0.5); y = lerp(y, ay, 0.5); }
  else if (r == 1) { x = lerp(x, bx, 0.5); y = lerp(y, by, 0.5); }
  else { x = lerp(x, cx, 0.5); y = lerp(y, cy, 0.5); }
}
