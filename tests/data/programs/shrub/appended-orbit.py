from random import randint
x = [0]
y = [0]
current = 0
for i in range(1, 5000):
    z = randint(1, 100)
    if z >= 1 and z <= 80:
        x.append(0.7*(x[current]) + 0.1*(y[current]))
        y.append(-0.1*(x[current]) + 0.7*(y[current]) + 1)
    if 81 <= z <= 95:
        x.append(0.3*x[current] - 0.35*y[current] - 0.5)
        y.append(0.35*x[current] + 0.3*y[current] + 0.2)
    if z in range(96, 101):
        x.append(0.25*x[current] + 0.4*y[current] + 0.7)
        y.append(-0.3*x[current] + 0.2*y[current] + 0.1)
    current = current + 1
