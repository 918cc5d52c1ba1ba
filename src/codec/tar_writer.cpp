#include "codec/tar_writer.hpp"
#include "base/format.hpp"

namespace ifsrender {
namespace {

constexpr std::size_t block = 512;

// Where each field of the header starts.
enum Field : std::size_t {
  name_field = 0,
  mode_field = 100,
  owner_field = 108,
  group_field = 116,
  size_field = 124,
  time_field = 136,
  checksum_field = 148,
  type_field = 156,
  magic_field = 257,
  version_field = 263
};

}  // namespace

std::string tar_member(std::string_view name, std::string_view content) {
  std::string member(block + (content.size() + block - 1) / block * block, '\0');
  const auto put = [&member](std::size_t place, std::string_view text) {
    text.copy(&member[place], text.size());
  };
  put(name_field, name);
  put(mode_field, "0000644");
  put(owner_field, "0000000");
  put(group_field, "0000000");
  put(size_field, format_text("{:011o}", content.size()));
  put(time_field, "00000000000");
  put(type_field, "0");
  put(magic_field, "ustar");
  put(version_field, "00");
  // The checksum counts its own field as spaces.
  put(checksum_field, "        ");
  unsigned sum = 0;
  for (std::size_t i = 0; i < block; ++i) sum += static_cast<unsigned char>(member[i]);
  put(checksum_field, format_text("{:06o}", sum) + '\0');
  put(block, content);
  return member;
}

std::string tar_end() {
  std::string zeros(2 * block, '\0');
  return zeros;
}

}  // namespace ifsrender
