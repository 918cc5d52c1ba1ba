#include "sample/sampler.hpp"
#include "model/path.hpp"
#include "sample/orbit_sampler.hpp"
#include "sample/stratified/stratified_sampler.hpp"

namespace ifsrender {

std::unique_ptr<Sampler> make_sampler(const Sampling& sampling, const Resources& resources) {
  if (sampling.method == Method::orbit) return make_orbit_sampler(sampling);

  std::optional<Anchors> anchors =
      Anchors::find(sampling.attractor, seed_for(SeedUse::anchors, sampling.seed),
                    *resources.kernels, resources.threads.stop());
  if (!anchors) return make_many_orbits_sampler(sampling, Path::longest);

  const double settling_steps = anchors->mean_steps();
  Focus focus(sampling, *anchors);
  const Plan plan = make_plan(sampling, *anchors, focus);
  if (plan.pays || sampling.attractor.stage) {
    auto sampler = make_stratified_sampler(sampling, std::move(*anchors), std::move(focus), plan,
                                           resources.threads);
    if (sampler) return sampler;
  }
  return make_many_orbits_sampler(sampling, settling_steps);
}

}  // namespace ifsrender
