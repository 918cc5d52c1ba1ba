// The type of a preset key's value. Edits, sweeps and the schema use it, so that none of them has
// to guess a type from a value's text.
#pragma once

namespace ifsrender {

/// What each single item in the value is. An angle is a number of degrees.
enum class ItemType { whole, number, angle, color, text, boolean, map, object };

/// How the items are arranged. `pairs` is a list of points, and `rows` is a list of lists.
enum class Arity { one, pair, one_or_pair, list, one_or_list, pairs, matrix, rows };

struct ValueType {
  ItemType item;
  Arity arity = Arity::one;

  bool is_numeric() const { return item <= ItemType::angle; }
  bool is_text() const { return item == ItemType::color || item == ItemType::text; }
};

}  // namespace ifsrender
