for i in range(n):
    r = random.random()
    if r < 0.8:
        x, y = 0.7 * x + 0.1 * y, \
               -0.1 * x + 0.7 * y + 1
    elif r < 0.95:
        x, y = (0.3 * x
                - 0.35 * y - 0.5), (0.35 * x + 0.3 * y
                + 0.2)
    else:
        x1 = 0.25 * x
        x1 += 0.4 * y
        y = -0.3 * x + 0.2 * y + 0.1
        x = x1 + 0.7
