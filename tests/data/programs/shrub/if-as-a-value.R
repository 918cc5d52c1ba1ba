A1 = matrix(c(.7,-.1,.1,.7),2,2); A2 = matrix(c(.3,.35,-.35,.3),2); A3 = matrix(c(.25,.4,-.3,.2),2,2,byrow=TRUE)
b1 = c(0,1); b2 = c(-.5,.2); b3 = c(.7,.1)
X = matrix(0,2,1000)
for(i in 2:1000){
  u = runif(1)
  X[,i] = if (u < .8) A1 %*% X[,i-1] + b1 else if (u < .95) A2 %*% X[,i-1] + b2 else A3 %*% X[,i-1] + b3
}
