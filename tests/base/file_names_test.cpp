#include "base/file_names.hpp"
#include "support/catch.hpp"

namespace ifsrender {
namespace {

TEST_CASE("a star matches any text and a question mark any one character") {
  CHECK(matches_wildcards("*.json", "a.json.json"));
  CHECK(matches_wildcards("a*b*c**", "aXbXbc"));
  CHECK(matches_wildcards("?-?", "é-🌿"));
  CHECK(matches_wildcards("*", ""));
  CHECK(!matches_wildcards("*.ifs", "a.ifsx"));
  CHECK(!matches_wildcards("a?", "a"));
  CHECK(!matches_wildcards("", "a"));
  CHECK(!matches_wildcards("*a*a*a*a*a*a*a*a*a*a*b", std::string(250, 'a')));
}

TEST_CASE("a folder and a name are joined with one separator") {
  CHECK(join_path("a", "b") == "a/b");
  CHECK(join_path("a/", "b") == "a/b");
  CHECK(join_path("", "b") == "b");
  CHECK(join_path("a", "/b") == "/b");
  CHECK(folder_of("a/b/c") == "a/b");
  CHECK(folder_of("c") == ".");
}

}  // namespace
}  // namespace ifsrender
