#include "cli/arguments.hpp"
#include <CLI/CLI.hpp>
#include <algorithm>
#include <iterator>
#include <string_view>
#include <utility>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "cli/guesses.hpp"
#include "cli/interface.hpp"
#include "os/process.hpp"

namespace ifsrender::cli {
namespace {

[[noreturn]] void refuse_flag(std::string_view word, std::string_view command) {
  const std::string_view name = word.substr(0, word.find('='));
  for (const FlagSpec& flag : flags()) {
    if (flag.name == name || "-" + std::string(flag.letter) == name) {
      fail("{} cannot be used with {}, only with {}", name, command,
           join(tokens(flag.commands, " "), ", "));
    }
  }
  fail("unknown option {}{}", quote(name), pointer_for_flag(name, command));
}

void read_flags(std::vector<std::string> words, Arguments& arguments) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::vector<std::pair<std::string, const CLI::Option*>> options;
  for (const FlagSpec& flag : flags()) {
    if (!flag.belongs_to(arguments.command)) continue;
    const std::string names =
        flag.letter.empty() ? flag.name : format_text("-{},{}", flag.letter, flag.name);
    CLI::Option* option = flag.placeholder.empty() ? app.add_flag(names)->disable_flag_override()
                                                   : app.add_option(names);
    options.emplace_back(flag.name, option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll));
  }
  // CLI11 would take the next word as the value of `--title=`.
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i].starts_with("--") && words[i].find('=') + 1 == words[i].size()) {
      words[i].pop_back();
      words.emplace(words.begin() + static_cast<std::ptrdiff_t>(++i));
    }
  }
  std::reverse(words.begin(), words.end());
  try {
    app.parse(words);
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string message = error.what();
    const std::size_t colon = message.find(':');
    fail("{}", colon == std::string::npos ? message : message.substr(0, colon) + " needs a value");
  } catch (const CLI::Error& error) {
    fail("{}", error.what());
  }
  for (const auto& [name, option] : options) {
    if (option->count() > 0) arguments.values[name] = option->results();
  }
  bool only_operands = false;
  for (const std::string& word : app.remaining()) {
    if (!only_operands && word == "--") {
      only_operands = true;
    } else if (!only_operands && word.size() > 1 && word.starts_with('-')) {
      refuse_flag(word, arguments.command);
    } else {
      std::ranges::move(expand_wildcards(word), std::back_inserter(arguments.operands));
    }
  }
}

}  // namespace

std::span<const std::string> Arguments::all(std::string_view flag) const {
  const auto found = values.find(flag);
  return found == values.end() ? std::span<const std::string>() : found->second;
}

std::optional<std::string> Arguments::last(std::string_view flag) const {
  return has(flag) ? std::optional(all(flag).back()) : std::nullopt;
}

int Arguments::number(std::string_view flag, int min, int max, int otherwise) const {
  if (!has(flag)) return otherwise;
  return in_context(flag, [&] { return parse_int(all(flag).back(), min, max); });
}

Arguments parse_arguments(std::vector<std::string> words) {
  Arguments arguments;
  move_command_to_front(words);
  refuse_misspelled_command(words);
  const CommandSpec* command = &commands().front();
  for (const CommandSpec& spec : commands()) {
    if (!words.empty() && words.front() == spec.name) {
      command = &spec;
      arguments.command_named = true;
    }
  }
  if (arguments.command_named) words.erase(words.begin());
  arguments.command = command->name;
  read_flags(std::move(words), arguments);

  const std::size_t count = arguments.operands.size();
  if (!arguments.has("--help") && !arguments.has("--version") &&
      (count < command->min_operands || count > command->max_operands)) {
    fail("usage: ifsrender {} {}", command->name, command->operands);
  }
  return arguments;
}

}  // namespace ifsrender::cli
