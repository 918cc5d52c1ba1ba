var point = CGPoint(x: 0, y: 0)
for _ in 0..<9000 {
    switch Int.random(in: 1...100) {
    case 1...80:
        point = CGPoint(x: 0.7 * point.x + 0.1 * point.y, y: -0.1 * point.x + 0.7 * point.y + 1)
    case 81...95:
        point = CGPoint(x: 0.3 * point.x - 0.35 * point.y - 0.5, y: 0.35 * point.x + 0.3 * point.y + 0.2)
    default:
        point = CGPoint(x: 0.25 * point.x + 0.4 * point.y + 0.7, y: -0.3 * point.x + 0.2 * point.y + 0.1)
    }
}
