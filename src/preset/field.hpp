// Reading typed values from a document, with errors that give the file, the line and the key.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "base/fail.hpp"
#include "color/color.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// Refers to the document, which must outlive it.
class Field {
 public:
  explicit Field(const Document& document) : document_(&document), value_(&document.root) {}

  const Value& value() const { return *value_; }
  bool is_list() const { return value_->kind == Value::Kind::list; }
  [[noreturn]] void refuse(std::string_view cause, Advice advice = {}) const;

  /// Requires an object with no keys but these.
  void allow_keys(std::span<const std::string_view> keys) const;
  /// None if the key is absent or null.
  std::optional<Field> find(std::string_view key) const;
  Field at(std::string_view key) const;

  /// Requires a list of from `min` to `max` of `what`.
  std::vector<Field> items(std::size_t min, std::size_t max, std::string_view what) const;

  /// Any scalar as it was written, so numbers may be in quotes.
  const std::string& text() const;
  double number() const;
  double number(double min, double max) const;
  /// A number that is not negative.
  double weight() const;
  std::vector<double> weights(std::size_t count) const;
  double degrees() const;
  /// The value of this object's key `seed`.
  std::uint64_t seed(std::uint64_t otherwise = 0) const;
  std::uint64_t whole(std::uint64_t min, std::uint64_t max) const;
  bool boolean() const;
  Point point() const;
  Color color() const;

  /// Runs `action`, and puts this field's place in front of any error.
  template <class Action>
  auto blame(Action&& action) const {
    try {
      return std::forward<Action>(action)();
    } catch (const Error& error) {
      refuse(error.what(), advice_of(error));
    }
  }

 private:
  Field child(const Value& value, std::string path) const;

  const Document* document_;
  const Value* value_;
  std::string path_;
  /// The place of the value, or else of the nearest enclosing value that has one.
  Place place_;
};

}  // namespace ifsrender
