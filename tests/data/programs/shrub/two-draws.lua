local x, y = 0, 0
for i = 1, 9000 do
  if math.random() < 0.8 then
    x, y = 0.7 * x + 0.1 * y, -0.1 * x + 0.7 * y + 1
  elseif math.random(4) <= 3 then
    x, y = 0.3 * x - 0.35 * y - 0.5, 0.35 * x + 0.3 * y + 0.2
  else
    x, y = 0.25 * x + 0.4 * y + 0.7, -0.3 * x + 0.2 * y + 0.1
  end
end
