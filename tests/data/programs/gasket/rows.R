corners <- matrix(c(0, 400, 200, 300, 300, 0), ncol = 2)
p <- matrix(0, nrow = 9000, ncol = 2)
for (i in 2:9000) p[i, ] <- (p[i - 1, ] + corners[sample(3, 1), ]) / 2
