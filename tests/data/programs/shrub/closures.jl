affine(M, t) = p -> M * p + t
maps = [affine([0.7 0.1; -0.1 0.7], [0, 1]),
        affine([0.3 -0.35; 0.35 0.3], [-0.5, 0.2]),
        affine([0.25 0.4; -0.3 0.2], [0.7, 0.1])]
function orbit(n)
    p = [0.0, 0.0]
    for _ in 1:n
        p = sample(maps, Weights([0.8, 0.15, 0.05]))(p)
        push!(points, p)
    end
end
