// What a row's numbers mean: the order that `--columns` gives, and the layouts that people use.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// A reader puts a map's numbers in a list under this key, where only their order tells what they
/// are. No file can spell it.
constexpr std::string_view row_key = " row";

/// The name that a heading or a key stands for: a to f, p, cumulative, r, s, theta, phi, or a key
/// of a map that holds text. Empty for any other.
std::string column_named(std::string_view heading);

/// Whether these names make a whole map, as a to f or in polar form.
bool names_a_map(std::span<const std::string> names);

/// Reads names between commas, with `-` for a number to skip.
ColumnNames parse_columns(std::string_view list);

/// For a refusal that any right list of columns would cure.
Advice advice_to_name_columns();

/// The lists that `--columns try` goes through, for rows of any width.
std::vector<std::string> usual_columns();

/// Gives the maps a preset's own keys. The `columns` rename their numbers, if there are any. Polar
/// columns become `scale` and `rotate`, and running totals become weights.
void apply_columns(Document& document, const ColumnNames& columns);

/// An entry that applies the columns to this document. If none are given, it checks whether the
/// rows seem to have another layout.
Entry entry_of(Document document);
/// The same without that check, for one of our own presets or recipes.
Entry trusted_entry_of(Document document);

}  // namespace ifsrender
