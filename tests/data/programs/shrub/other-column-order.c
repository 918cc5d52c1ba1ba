#include <stdlib.h>
#define MAPS 3
static const double t[MAPS][7] = {{0.80, 0.7, 0.1, 0.0, -0.1, 0.7, 1.0},
                                  {0.15, 0.3, -0.35, -0.5, 0.35, 0.3, 0.2},
                                  {0.05, 0.25, 0.4, 0.7, -0.3, 0.2, 0.1}};
int main(void) {
  double x = 0, y = 0;
  for (long n = 0; n < 90000; n++) {
    double r = (double)rand() / RAND_MAX;
    int k = 0;
    while (k < MAPS - 1 && r > t[k][0]) r -= t[k++][0];
    double u = t[k][1] * x + t[k][2] * y + t[k][3];
    y = t[k][4] * x + t[k][5] * y + t[k][6];
    x = u;
    plot(320 + 60 * x, 400 - 60 * y);
  }
}
