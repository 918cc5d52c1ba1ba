package main

func main() {
	var x, y float64
	for i := 0; i < 9000; i++ {
		switch s := rand.Intn(100); {
		case s < 80:
			x, y = .7*x+.1*y, -.1*x+.7*y+1
		case s < 80+15:
			x, y = .3*x-.35*y-.5, .35*x+.3*y+.2
		default:
			x, y = .25*x+.4*y+.7, -.3*x+.2*y+.1
		}
	}
}
