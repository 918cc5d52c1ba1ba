from random import choice
z = 0
for _ in range(9000):
    z = (z + choice([300j, 400 + 300j, 200])) / 2
