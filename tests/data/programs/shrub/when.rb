x, y = 0.0, 0.0
9000.times do
  case rand(100)
  when 0...80
    x, y = 0.7 * x + 0.1 * y, -0.1 * x + 0.7 * y + 1
  when 80...95
    x, y = 0.3 * x - 0.35 * y - 0.5, 0.35 * x + 0.3 * y + 0.2
  else
    x, y = 0.25 * x + 0.4 * y + 0.7, -0.3 * x + 0.2 * y + 0.1
  end
end
