import numpy as np
T = np.array([[[0.7, 0.1, 0], [-0.1, 0.7, 1], [0, 0, 1]],
              [[0.3, -0.35, -0.5], [0.35, 0.3, 0.2], [0, 0, 1]],
              [[0.25, 0.4, 0.7], [-0.3, 0.2, 0.1], [0, 0, 1]]])
points = np.ones((5000, 3))
picks = np.random.choice(3, size=5000, p=[0.8, 0.15, 0.05])
for n in range(1, 5000):
    points[n] = T[picks[n]] @ points[n - 1]
