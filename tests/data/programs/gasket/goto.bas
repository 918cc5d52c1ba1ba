10 X = 0: Y = 0
20 V = INT(RND(1) * 3) + 1
30 ON V GOTO 40, 60, 80
40 X = X / 2: Y = (Y + 300) / 2
50 GOTO 90
60 X = (X + 400) / 2: Y = (Y + 300) / 2
70 GOTO 90
80 X = (X + 200) / 2: Y = Y / 2
90 PSET (X, Y)
100 GOTO 20
