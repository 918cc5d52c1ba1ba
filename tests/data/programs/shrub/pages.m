A = zeros(2, 2, 3);
A1 = [.7 .1
      -.1 .7];
maps = {A1, [.3 -.35; .35 .3], [.25 .4; -.3 .2]};
shifts = [0 -.5 .7; 1 .2 .1];   % one in each column
p = cumsum([.8 .15 .05]);
z = zeros(2, 5000);
for n = 2:5000
    r = rand;
    if r < p(1), k = 1; elseif r < p(2), k = 2; else k = 3; end
    z(:, n) = maps{k} * z(:, n-1) + shifts(:, k);
end
plot(z(1, :), z(2, :), '.')
