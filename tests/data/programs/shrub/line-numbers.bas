10 LET x=0: LET y=0
20 FOR n=1 TO 9000
30 LET r=RND*100
40 IF r<80 THEN LET u=.7*x+.1*y: LET v=-.1*x+.7*y+1: GO TO 70
50 IF r<95 THEN LET u=.3*x-.35*y-.5: LET v=.35*x+.3*y+.2: GO TO 70
60 LET u=.25*x+.4*y+.7: LET v=-.3*x+.2*y+.1
70 LET x=u: LET y=v
80 PLOT 100+x*20,y*20
90 NEXT n
