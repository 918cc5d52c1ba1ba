import random
def midpoint(p, q):
    return ((p[0] + q[0]) // 2, (p[1] + q[1]) // 2)
corners = []
corners.append((0, 300))
corners.append((400, 300))
corners.append((200, 0))
here = (random.randint(0, 400), random.randint(0, 300))
while True:
    here = midpoint(here, corners[random.randint(0, len(corners) - 1)])
    screen.set_at(here, (255, 255, 255))
