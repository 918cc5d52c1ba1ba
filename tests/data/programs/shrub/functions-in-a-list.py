import random
import matplotlib.pyplot as plt


def top(x, y):
    return 0.7 * x + 0.1 * y, -0.1 * x + 0.7 * y + 1


def left(x, y):
    return (0.3 * x - 0.35 * y - 0.5, 0.35 * x + 0.3 * y + 0.2)


def right(across, up):
    return [0.25 * across + 0.4 * up + 0.7, -0.3 * across + 0.2 * up + 0.1]


def to_screen(x, y):
    return x / 8 + 0.5, y / 8


xs, ys = [0], [0]
for _ in range(9000):
    step = random.choices([top, left, right], weights=[80, 15, 5])[0]
    x, y = step(xs[-1], ys[-1])
    xs.append(x)
    ys.append(y)
plt.plot(xs, ys, ",", alpha=0.5)
