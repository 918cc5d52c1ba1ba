class Shrub:
    ROWS = [(0.7, -0.1, 0.1, 0.7, 0, 1),
            (0.3, 0.35, -0.35, 0.3, -0.5, 0.2),
            (0.25, -0.3, 0.4, 0.2, 0.7, 0.1)]

    def __init__(self):
        self.x = self.y = 0
        self.chances = (0.8, 0.15, 0.05)

    def step(self):
        k = self.roulette.spin(self.chances)
        a, c, b, d, e, f = Shrub.ROWS[k]
        self.x, self.y = (a * self.x + b * self.y + e,
                          c * self.x + d * self.y + f)
