#include "sample/sampler.hpp"

#include "sample/orbit_sampler.hpp"
#include "sample/stratified/stratified_sampler.hpp"

namespace ifsrender {

std::unique_ptr<Sampler> make_sampler(const Sampling& sampling, int threads) {
  if (sampling.method == Method::orbit) return make_orbit_sampler(sampling);
  return make_stratified_sampler(sampling, threads);
}

}  // namespace ifsrender
