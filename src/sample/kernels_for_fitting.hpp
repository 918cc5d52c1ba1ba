// The kernels that compare a picture's ink with its own images. See fitting_lanes.hpp.
//
// kernels.cpp includes this once for each target, inside that target's namespace. Every value here
// is finite, so Min and Max give the same results on all targets.

using Wholes = hn::RebindToSigned<Floats>;

HWY_INLINE Vector each(float value) { return hn::Set(Floats(), value); }

HWY_INLINE Vector load_lanes(const GuessLanes& lanes, std::size_t first) {
  return hn::LoadU(Floats(), &lanes[first]);
}

HWY_INLINE void add_to_lanes(Vector values, GuessLanes& lanes, std::size_t first) {
  hn::StoreU(load_lanes(lanes, first) + values, Floats(), &lanes[first]);
}

struct Points {
  Vector x, y;
};

HWY_INLINE Points each(FloatPoint p) { return {each(p.x), each(p.y)}; }
HWY_INLINE Points minus(Points p, Points q) { return {p.x - q.x, p.y - q.y}; }
HWY_INLINE Vector squared_length(Points p) { return p.x * p.x + p.y * p.y; }

HWY_INLINE Points choose(hn::Mask<Floats> takes_first, Points p, Points q) {
  return {hn::IfThenElse(takes_first, p.x, q.x), hn::IfThenElse(takes_first, p.y, q.y)};
}

struct Matrices {
  Vector a, b, c, d;
};

HWY_INLINE Points times(const Matrices& m, Points p) {
  return {m.a * p.x + m.b * p.y, m.c * p.x + m.d * p.y};
}

// Tikhonov's regularised inverse, which exists even for a map that flattens the plane to a line.
HWY_INLINE Matrices damped_inverse(const Matrices& m, float damping) {
  const Vector first = m.a * m.a + m.c * m.c;
  const Vector second = m.b * m.b + m.d * m.d;
  const Vector mixed = m.a * m.b + m.c * m.d;
  const Vector added = (first + second) * each(damping) + each(1e-7F);
  const Vector p = first + added;
  const Vector q = second + added;
  const Vector k = each(1) / (p * q - mixed * mixed);
  return {(q * m.a - mixed * m.b) * k, (q * m.c - mixed * m.d) * k, (p * m.b - mixed * m.a) * k,
          (p * m.d - mixed * m.c) * k};
}

struct Copies {
  Matrices linear;
  Points offset;
  Matrices inverse;
  Matrices cautious_inverse;
};

HWY_INLINE Copies load_copies(const MapLanes& maps, std::size_t first) {
  const Matrices linear = {load_lanes(maps.a, first), load_lanes(maps.b, first),
                           load_lanes(maps.c, first), load_lanes(maps.d, first)};
  return {linear,
          {load_lanes(maps.e, first), load_lanes(maps.f, first)},
          damped_inverse(linear, 2e-4F),
          damped_inverse(linear, 0.15F)};
}

HWY_INLINE Points image_of(const Copies& copies, Points p) {
  const Points turned = times(copies.linear, p);
  return {turned.x + copies.offset.x, turned.y + copies.offset.y};
}

// The position among `count` cells, moved to the nearest one if it is outside.
HWY_INLINE Vector in_cells(Vector position, float origin, float cells_per_pixel, int count) {
  const Vector cells = (position + each(origin)) * each(cells_per_pixel);
  return hn::Min(hn::Max(cells, each(0)), each(static_cast<float>(count - 1)));
}

HWY_INLINE Points nearest_ink(const NearestInk& ink, Points p) {
  const Wholes d;
  const Vector column = hn::Floor(in_cells(p.x, ink.origin.x, ink.cells_per_pixel, ink.width));
  const Vector row = hn::Floor(in_cells(p.y, ink.origin.y, ink.cells_per_pixel, ink.height));
  const auto packed = hn::GatherIndex(
      d, ink.cells, hn::ConvertTo(d, row * each(static_cast<float>(ink.width)) + column));
  return {hn::ConvertTo(Floats(), hn::And(packed, hn::Set(d, 0xffff))) + each(0.5F - ink.origin.x),
          hn::ConvertTo(Floats(), hn::ShiftRight<16>(packed)) + each(0.5F - ink.origin.y)};
}

// A point of the ink, and how far its image is from where it should be.
struct Match {
  Points source;
  Points error;
};

HWY_INLINE Match match_source(const NearestInk& ink, const Copies& copies, Points source) {
  const Points image = image_of(copies, source);
  return {source, minus(image, nearest_ink(ink, image))};
}

// The nearest ink to the goal's inverse image need not have the nearest image, if the map squeezes
// one direction. So a second look starts from there, and moves mainly along the other direction.
HWY_INLINE Match match_goal(const NearestInk& ink, const Copies& copies, Points goal) {
  const Points first = nearest_ink(ink, times(copies.inverse, minus(goal, copies.offset)));
  const Points first_error = minus(image_of(copies, first), goal);
  const Points second = nearest_ink(ink, minus(first, times(copies.cautious_inverse, first_error)));
  const Points second_error = minus(image_of(copies, second), goal);
  const auto is_better = hn::Lt(squared_length(second_error), squared_length(first_error));
  return {choose(is_better, second, first), choose(is_better, second_error, first_error)};
}

// One row of the equations that `EquationLanes` describes.
struct Row {
  Points source;
  Points direction;
  Vector residual;
  Vector weight;
};

// Rows are gathered in blocks, so that the sums can stay in registers while they are added.
// Arrays of vectors need `= {}`, since GCC cannot compile their implicit constructors for NEON.
constexpr std::size_t rows_per_block = 32;
using RowBlock = std::array<Row, rows_per_block>;

template <class WeightOf>
HWY_INLINE void add_rows(const RowBlock& rows, std::size_t count, const WeightOf& weight_of,
                         EquationLanes& equations, std::size_t first) {
  std::array<Vector, 18> matrix = {};
  std::array<Vector, 6> gradient = {};
  matrix.fill(each(0));
  gradient.fill(each(0));
  for (std::size_t j = 0; j < count; ++j) {
    const Vector weight = weight_of(j);
    if (hn::AllTrue(Floats(), hn::Eq(weight, each(0)))) continue;
    const auto [x, y] = rows[j].source;
    const auto [u, v] = rows[j].direction;
    const std::array<Vector, 3> directions = {weight * u * u, weight * u * v, weight * v * v};
    const std::array<Vector, 6> powers = {x * x, x * y, x, y * y, y, each(1)};
    for (std::size_t k = 0; k < 18; ++k) matrix[k] = matrix[k] + directions[k / 6] * powers[k % 6];
    const std::array<Vector, 2> pulls = {weight * u * rows[j].residual,
                                         weight * v * rows[j].residual};
    const std::array<Vector, 3> place = {x, y, each(1)};
    for (std::size_t k = 0; k < 6; ++k) gradient[k] = gradient[k] + pulls[k / 3] * place[k % 3];
  }
  for (std::size_t k = 0; k < 18; ++k)
    add_to_lanes(matrix[k], equations.matrix[k / 6][k % 6], first);
  for (std::size_t k = 0; k < 6; ++k) add_to_lanes(gradient[k], equations.gradient[k], first);
}

// The match as a distance along its own direction. The weight is left for the caller to set.
HWY_INLINE Row row_of(const Match& match, float slack) {
  const Vector distance = hn::Sqrt(squared_length(match.error) + each(1e-6F));
  const Vector per_length = each(1) / distance;
  return {match.source,
          {match.error.x * per_length, match.error.y * per_length},
          hn::Max(distance - each(slack), each(0)),
          each(0)};
}

// Cauchy's weight for a residual, and the cost of it. A partial match has Geman and McClure's cost,
// which levels off. The other kind keeps growing slowly.
struct Loss {
  Vector weight;
  Vector cost;
};

HWY_INLINE Loss loss_of(Vector residual, Vector per_scale, bool is_partial) {
  const Vector scaled = residual * per_scale;
  const Vector spread = each(1) + scaled * scaled;
  const Vector weight = each(1) / spread;
  return {weight, is_partial ? each(1) - weight : hn::Sqrt(hn::Sqrt(spread)) - each(1)};
}

// Gives each goal to the map whose copy comes closest, and returns the total cost.
HWY_INLINE Vector pull_to_goals(const Matching& matching, std::span<const MapLanes> maps,
                                std::span<EquationLanes> equations, std::size_t first) {
  const Vector per_scale = each(1) / load_lanes(matching.scale, first);
  Vector cost = each(0);
  for (std::size_t start = 0; start < matching.goals.size(); start += rows_per_block) {
    const Goal* const goals = &matching.goals[start];
    const std::size_t count = std::min(rows_per_block, matching.goals.size() - start);
    std::array<Match, rows_per_block> best = {};
    std::array<Vector, rows_per_block> owners = {};
    for (std::size_t i = 0; i < maps.size(); ++i) {
      const Copies copies = load_copies(maps[i], first);
      for (std::size_t j = 0; j < count; ++j) {
        const Match match = match_goal(matching.ink, copies, each(goals[j].point));
        if (i == 0) {
          best[j] = match;
          owners[j] = each(0);
          continue;
        }
        const auto wins = hn::Lt(squared_length(match.error), squared_length(best[j].error));
        best[j] = {choose(wins, match.source, best[j].source),
                   choose(wins, match.error, best[j].error)};
        owners[j] = hn::IfThenElse(wins, each(static_cast<float>(i)), owners[j]);
      }
    }
    RowBlock rows = {};
    for (std::size_t j = 0; j < count; ++j) {
      rows[j] = row_of(best[j], matching.ink.slack);
      const Vector limit = each(goals[j].max_distance);
      const Loss loss = loss_of(hn::Min(rows[j].residual, limit), per_scale, matching.is_partial);
      cost = cost + loss.cost;
      rows[j].weight = matching.is_partial ? loss.weight * loss.weight : loss.weight;
      owners[j] = hn::IfThenElse(hn::Lt(limit, rows[j].residual), each(-1), owners[j]);
    }
    for (std::size_t i = 0; i < maps.size(); ++i) {
      Vector matches = each(0);
      const auto weight_of = [&](std::size_t j) HWY_ATTR {
        const auto owns = hn::Eq(owners[j], each(static_cast<float>(i)));
        matches =
            matches + hn::IfThenElseZero(owns, matching.is_partial ? rows[j].weight : each(1));
        return hn::IfThenElseZero(hn::And(owns, hn::Gt(rows[j].residual, each(0))), rows[j].weight);
      };
      add_rows(rows, count, weight_of, equations[i], first);
      add_to_lanes(matches, equations[i].matches, first);
    }
  }
  return cost;
}

// The pull on a copy's strays grows with the goals that it covers. Returns their cost.
HWY_INLINE Vector pull_into_ink(const Matching& matching, const MapLanes& map,
                                EquationLanes& equations, std::size_t first) {
  const Vector per_scale = each(1) / load_lanes(matching.scale, first);
  const Vector share = (load_lanes(equations.matches, first) + each(1)) *
                       each(matching.source_weight / static_cast<float>(matching.sources.size()));
  const Copies copies = load_copies(map, first);
  Vector cost = each(0);
  for (std::size_t start = 0; start < matching.sources.size(); start += rows_per_block) {
    const std::size_t count = std::min(rows_per_block, matching.sources.size() - start);
    RowBlock rows = {};
    for (std::size_t j = 0; j < count; ++j) {
      rows[j] = row_of(match_source(matching.ink, copies, each(matching.sources[start + j])),
                       matching.ink.slack);
      const Loss loss = loss_of(rows[j].residual, per_scale, matching.is_partial);
      cost = cost + share * loss.cost;
      rows[j].weight = hn::IfThenElseZero(hn::Gt(rows[j].residual, each(0)), share * loss.weight);
    }
    const auto weight_of = [&](std::size_t j) HWY_ATTR { return rows[j].weight; };
    add_rows(rows, count, weight_of, equations, first);
  }
  return cost;
}

inline GuessLanes match_copies(const Matching& matching, std::span<const MapLanes> maps,
                               std::span<EquationLanes> equations) {
  GuessLanes costs = {};
  for (std::size_t first = 0; first < guess_count; first += hn::Lanes(Floats())) {
    add_to_lanes(pull_to_goals(matching, maps, equations, first), costs, first);
    for (std::size_t i = 0; i < maps.size(); ++i)
      add_to_lanes(pull_into_ink(matching, maps[i], equations[i], first), costs, first);
  }
  return costs;
}

template <bool are_goals>
HWY_INLINE void measure_matches(const NearestInk& ink, const Affine& map, Run run,
                                float* distances) {
  const Floats d;
  MapLanes lanes;
  for (std::size_t lane = 0; lane < guess_count; ++lane) lanes.set(lane, map);
  const Copies copies = load_copies(lanes, 0);
  for (std::size_t i = 0; i < run.count; i += hn::Lanes(d)) {
    const Points p = {hn::LoadU(d, run.x + i), hn::LoadU(d, run.y + i)};
    const Match match = are_goals ? match_goal(ink, copies, p) : match_source(ink, copies, p);
    hn::StoreU(hn::Sqrt(squared_length(match.error)), d, distances + i);
  }
}

inline void distances_to_copy(const NearestInk& ink, const Affine& map, Run run, float* distances) {
  measure_matches<true>(ink, map, run, distances);
}

inline void distances_of_images(const NearestInk& ink, const Affine& map, Run run,
                                float* distances) {
  measure_matches<false>(ink, map, run, distances);
}

inline std::uint64_t sum_excess(std::span<const std::uint8_t> values, const std::uint8_t* limits) {
#if HWY_TARGET == HWY_SCALAR
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < values.size(); ++i)
    total += static_cast<std::uint64_t>(std::max(values[i] - limits[i], 0));
  return total;
#else
  const hn::ScalableTag<std::uint8_t> bytes;
  const hn::Repartition<std::uint64_t, decltype(bytes)> totals;
  auto sums = hn::Zero(totals);
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(bytes)) {
    sums = sums + hn::SumsOf8(
                      hn::SaturatedSub(hn::LoadU(bytes, &values[i]), hn::LoadU(bytes, limits + i)));
  }
  return hn::GetLane(hn::SumOfLanes(totals, sums));
#endif
}

// The signed field of `bits` bits that starts at bit `low`.
template <int low, int bits>
HWY_INLINE Vector field_of(hn::Vec<Wholes> packed) {
  return hn::ConvertTo(Floats(), hn::ShiftRight<32 - bits>(hn::ShiftLeft<32 - low - bits>(packed)));
}

inline GuessLanes match_texture(TextureMatching& matching, const MapLanes& map,
                                EquationLanes& equations) {
  const Wholes d;
  const int side = matching.side;
  const Vector count = each(static_cast<float>(matching.samples.size()));
  GuessLanes scores = {};
  for (std::size_t first = 0; first < guess_count; first += hn::Lanes(d)) {
    const Copies copies = load_copies(map, first);
    const auto band_start = hn::LoadU(d, &matching.band_start[first]);
    const Vector slope_unit = load_lanes(matching.slope_scale, first) * each(Texel::slope_unit);
    const Vector contrast = load_lanes(matching.contrast, first);
    Vector squares = each(1e-3F);
    Vector products = each(0);
    Vector inside = each(0);
    for (std::size_t start = 0; start < matching.samples.size(); start += rows_per_block) {
      const std::size_t used = std::min(rows_per_block, matching.samples.size() - start);
      RowBlock rows = {};
      for (std::size_t j = 0; j < used; ++j) {
        const TextureSample sample = matching.samples[start + j];
        const Points image = image_of(copies, each(sample.point));
        const Vector x = in_cells(image.x, matching.origin.x, matching.cells_per_pixel, side);
        const Vector y = in_cells(image.y, matching.origin.y, matching.cells_per_pixel, side);
        const Points cell = {hn::Floor(x), hn::Floor(y)};
        const auto place = hn::ConvertTo(d, cell.y * each(static_cast<float>(side)) + cell.x);
        const auto texel = hn::GatherIndex(d, matching.texels, band_start + place);
        const Points slope = {field_of<12, 10>(texel) * slope_unit,
                              field_of<22, 10>(texel) * slope_unit};
        const Vector rise =
            slope.x * (x - cell.x - each(0.5F)) + slope.y * (y - cell.y - each(0.5F));
        const Vector value = field_of<0, 12>(texel) * each(Texel::value_unit) +
                             rise * each(1 / matching.cells_per_pixel);
        squares = squares + value * value;
        products = products + value * each(sample.value);
        inside = inside + hn::IfThenElseZero(hn::Gt(squared_length(slope), each(0)), each(1));
        rows[j] = {each(sample.point), slope, value - contrast * each(sample.value), each(1)};
      }
      const auto weight_of = [&](std::size_t j) HWY_ATTR { return rows[j].weight; };
      add_rows(rows, used, weight_of, equations, first);
    }
    const Vector share_inside = inside / count;
    add_to_lanes(products / hn::Sqrt(squares * count) * share_inside * share_inside, scores, first);
    hn::StoreU(hn::Sqrt(squares / count), Floats(), &matching.contrast[first]);
  }
  return scores;
}
