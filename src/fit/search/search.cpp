#include "fit/search/search.hpp"
#include <optional>
#include "fit/search/moves.hpp"

namespace ifsrender::fitting {
namespace {

constexpr std::size_t tasks_per_round = 8;

class Search {
 public:
  Search(const Subject& subject, const Budget& budget)
      : threads_(budget.threads),
        known_{subject, budget.max_maps, Pool(subject), Population(subject, budget.max_maps),
               Random(budget.seed)},
        judges_(static_cast<std::size_t>(threads_.count())) {}

  const std::vector<Contender>& members() const { return known_.population.members(); }
  bool is_exact() const { return !members().empty() && members().front().distance < 0.004; }

  void run_round(const std::function<void(Explorer&, std::size_t)>& work) {
    std::vector<Explorer> explorers(tasks_per_round, known_);
    for (Explorer& explorer : explorers) explorer.random = Random(known_.random.bits());
    threads_.for_each(explorers.size(), [&](std::size_t task, std::size_t worker) {
      if (!judges_[worker]) judges_[worker].emplace(known_.subject);
      explorers[task].judges = &*judges_[worker];
      work(explorers[task], task);
    });
    for (const Explorer& explorer : explorers) {
      for (const Pool::Member& offer : explorer.offers) known_.pool.offer(offer, known_.random);
      known_.population.merge(explorer.population);
    }
  }

 private:
  Threads threads_;
  Explorer known_;
  std::vector<std::optional<Judges>> judges_;
};

// The longest tasks come first, so that the threads finish together.
void do_task(Explorer& explorer, std::size_t task, bool is_exact) {
  if (task == 0) return cover_greedily(explorer, false);
  if (task == 1 || explorer.population.members().empty()) return start_afresh(explorer);
  is_exact ? simplify(explorer) : vary(explorer);
}

// For ink that no move can make anything of. Two halves of it lie side by side.
Contender plain_halves(const Subject& subject) {
  const double shift = subject.radius() / 2;
  return {{Affine::similarity(0.5, 0, {-shift, 0}), Affine::similarity(0.5, 0, {shift, 0})},
          Chamfer::hopeless,
          Chamfer::hopeless};
}

}  // namespace

std::vector<Contender> search_for_collages(const Subject& subject, const Budget& budget) {
  Search search(subject, budget);
  search.run_round(
      [&](Explorer& explorer, std::size_t) { explorer.propose(Coverage(subject, 8, 12), 5); });
  search.run_round([](Explorer& explorer, std::size_t task) {
    if (task < 2) cover_greedily(explorer, task == 0);
    if (task == 2) start_afresh(explorer);
  });

  const int rounds = budget.rounds(24);
  double best = std::numeric_limits<double>::infinity();
  for (int round = 0, last_gain = 0; round < rounds; ++round) {
    budget.report(1.0 * round / rounds);
    if (!search.members().empty() && search.members().front().objective() < best - 0.03) {
      best = search.members().front().objective();
      last_gain = round;
    }
    // Once the ink is explained, only a smaller system is worth looking for.
    const bool is_exact = search.is_exact();
    if (is_exact && search.members().front().maps.size() == 2) break;
    if (round - last_gain >= budget.rounds(is_exact ? 2 : 8)) break;
    search.run_round(
        [&](Explorer& explorer, std::size_t task) { do_task(explorer, task, is_exact); });
  }
  if (search.members().empty()) return {plain_halves(subject)};
  return search.members();
}

}  // namespace ifsrender::fitting
