#include "preset/field.hpp"
#include <array>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "preset/time.hpp"

namespace ifsrender {

Field Field::child(const Value& value, std::string path) const {
  Field field(*document_);
  field.value_ = &value;
  field.path_ = std::move(path);
  field.place_ = value.place.line == 0 && place_.column == 0 ? place_ : value.place;
  return field;
}

void Field::refuse(std::string_view cause, Advice advice) const {
  fail_with(std::move(advice), "{}: {}{}{}", document_->label(place_), path_,
            path_.empty() ? "" : ": ", cause);
}

void Field::allow_keys(std::span<const std::string_view> keys) const {
  if (value_->kind != Value::Kind::object)
    refuse("expected keys and their values, between { and }");
  for (const Value& member : value_->items) {
    if (is_one_of(member.key, keys)) continue;
    std::string hint = did_you_mean(member.key, keys);
    constexpr std::array<std::string_view, 2> long_for_p = {"weight", "probability"};
    if (is_one_of("p", keys) && !did_you_mean(member.key, long_for_p).empty()) {
      hint = " (did you mean \"p\"?)";
    }
    if (hint.empty()) hint = "; the keys here are " + join(keys, ", ");
    child(member, path_).refuse("unknown key " + quote(member.key) + hint);
  }
}

std::optional<Field> Field::find(std::string_view key) const {
  const Value* member = value_->find(key);
  if (member == nullptr || member->kind == Value::Kind::null) return std::nullopt;
  return child(*member, path_.empty() ? member->key : path_ + "." + member->key);
}

Field Field::at(std::string_view key) const {
  std::optional<Field> member = find(key);
  if (!member) refuse("missing key " + quote(key));
  return std::move(*member);
}

std::vector<Field> Field::items(std::size_t min, std::size_t max, std::string_view what) const {
  if (value_->kind != Value::Kind::list) refuse(format_text("expected a list of {}", what));
  const std::size_t count = value_->items.size();
  if (count < min || count > max) {
    if (min == max) refuse(format_text("expected {} {}, not {}", min, what, count));
    refuse(count < min
               ? format_text("the list of {} has {}, but needs at least {}", what, count, min)
               : format_text("the list of {} has {}, but the limit is {}", what, count, max));
  }
  std::vector<Field> fields;
  fields.reserve(count);
  for (const Value& item : value_->items) {
    fields.push_back(child(item, format_text("{}[{}]", path_, fields.size())));
  }
  return fields;
}

const std::string& Field::text() const {
  if (!value_->is_scalar()) refuse("expected a single value, and not several");
  return value_->text;
}

double Field::number() const {
  return blame(
      [written = plain_text(text())] { return parse_number(at_time(written, ItemType::number)); });
}

double Field::number(double min, double max) const {
  return blame([&, written = plain_text(text())] {
    return parse_number(at_time(written, ItemType::number), min, max);
  });
}

double Field::weight() const {
  const double weight = number();
  if (weight < 0) refuse(format_text("the weight {} is negative", weight));
  return weight;
}

std::vector<double> Field::weights(std::size_t count) const {
  std::vector<double> list;
  for (const Field& item : items(count, count, "weights")) list.push_back(item.weight());
  return list;
}

double Field::degrees() const {
  return blame(
      [written = plain_text(text())] { return parse_degrees(at_time(written, ItemType::angle)); });
}

std::uint64_t Field::seed(std::uint64_t otherwise) const {
  const std::optional<Field> own = find("seed");
  return own ? own->whole(0, UINT64_MAX) : otherwise;
}

std::uint64_t Field::whole(std::uint64_t min, std::uint64_t max) const {
  return blame([&, written = plain_text(text())] {
    return parse_whole(at_time(written, ItemType::whole), min, max);
  });
}

bool Field::boolean() const {
  const std::string word = lowercase(trim(text()));
  if (word != "true" && word != "false") refuse("expected true or false, not " + quote(text()));
  return word == "true";
}

Point Field::point() const {
  const std::vector<Field> xy = items(2, 2, "numbers");
  return {xy[0].number(), xy[1].number()};
}

Color Field::color() const {
  return blame([written = text()] { return parse_color(written); });
}

}  // namespace ifsrender
