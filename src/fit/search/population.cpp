#include "fit/search/population.hpp"
#include <algorithm>

namespace ifsrender::fitting {
namespace {

constexpr int members_per_size = 3;

}  // namespace

Population::Population(const Subject& subject, std::size_t max_maps)
    : subject_(&subject), records_(max_maps + 1) {}

bool Population::are_alike(const Maps& first, const Maps& second) const {
  if (first.size() != second.size()) return false;
  return std::all_of(first.begin(), first.end(), [&](const Affine& map) {
    return std::any_of(second.begin(), second.end(), [&](const Affine& other) {
      return subject_->distance(map, other) < 0.1 * subject_->radius();
    });
  });
}

bool Population::may_admit(const Maps& maps, double middle_distance) const {
  int rivals = 0;
  double worst = 0;
  for (const Contender& member : members_) {
    if (member.maps.size() != maps.size()) continue;
    if (middle_distance > 1.02 * member.middle_distance && are_alike(member.maps, maps))
      return false;
    ++rivals;
    worst = std::max(worst, member.middle_distance);
  }
  return rivals < members_per_size || middle_distance <= 1.05 * worst + 0.001;
}

void Population::add(const Contender& contender) {
  const auto is_alike = [&](const Contender& member) {
    return are_alike(member.maps, contender.maps);
  };
  const auto place = std::find_if(members_.begin(), members_.end(), [&](const Contender& member) {
    return member.objective() > contender.objective();
  });
  if (std::any_of(members_.begin(), place, is_alike)) return;
  const std::ptrdiff_t rank = place - members_.begin();
  std::erase_if(members_, is_alike);
  members_.insert(members_.begin() + rank, contender);
  int of_this_size = 0;
  for (auto member = members_.begin(); member != members_.end(); ++member) {
    if (member->maps.size() != contender.maps.size() || ++of_this_size <= members_per_size)
      continue;
    members_.erase(member);
    return;
  }
}

void Population::merge(const Population& other) {
  for (const Contender& contender : other.members_) add(contender);
  for (std::size_t i = 0; i < records_.size(); ++i) {
    records_[i] = {std::min(records_[i].coarse, other.records_[i].coarse),
                   std::min(records_[i].middle, other.records_[i].middle)};
  }
}

}  // namespace ifsrender::fitting
