// The state of an evaluation. It works directly on the tokens, and passes over those that it does
// not understand.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>
#include "import/code/builtins.hpp"
#include "import/code/chance.hpp"
#include "import/code/evaluation.hpp"
#include "import/code/layout.hpp"

namespace ifsrender::code {

class Evaluator {
 public:
  Evaluator(const Program& program, Updates updates)
      : program_(program), tokens_(program.tokens), updates_(updates) {}
  Evaluation evaluate() &&;

 private:
  enum class Block { file, function, loop, branch };
  /// Where an expression stands. In a condition, for example, `=` compares.
  enum class Context { statement, condition, arguments, list, braces };
  using Bindings = std::map<std::string, Symbolic, std::less<>>;
  using Names = std::set<std::string, std::less<>>;

  /// A variable, or a part of one.
  struct Reference {
    std::string name;
    std::vector<Symbolic> keys = {};
    /// The text of the indices whose values are unknown. In an array that stores the orbit, they
    /// tell the new point `x[i]` from the old point `x[i - 1]`.
    std::string moment = {};

    const std::string& last_name() const;
    std::vector<Symbolic> known_keys() const;
  };
  struct Assigned {
    Reference place;
    Symbolic old;
  };
  /// One path through a block.
  struct Pass {
    Block block = Block::file;
    Chance chance = {};
    /// Why a step that it takes may be wrong.
    std::string doubt = {};
    /// The names that it assigned, in order.
    std::vector<std::string> written = {};
    /// The value of its last statement.
    std::optional<Symbolic> result = {};
    bool has_returned = false;
    /// True if an inner block may have returned, so the result is not known.
    bool may_have_returned = false;
    /// True if the last test compared a random number with an item whose index was guessed.
    bool is_searching = false;
    /// The line number of a GOTO that has yet to arrive.
    int jump = 0;
    std::string_view function_name = {};
    std::vector<std::string> parameters = {};
  };
  struct Cursor {
    Span rest;
    Context context = Context::statement;
    /// True in `[1 -2]`, where a space separates items.
    bool splits_at_spaces = false;
  };

  // evaluator.cpp: the cursor, the variables and the blocks.
  const Token& peek(std::size_t ahead = 0) const;
  bool take(std::string_view words);
  /// Keeps the recursion and the work within their limits.
  Symbolic nested(const std::function<Symbolic()>& action);
  /// The same with another cursor, which is put back afterwards.
  Symbolic within(Cursor cursor, const std::function<Symbolic()>& action);
  void charge(std::size_t work);
  bool has_spare_work() const;
  Symbolic value_of(const std::string& name);
  void bind(const std::string& name, Symbolic value);
  void undo(std::size_t mark);
  /// Notes that the program assigns the name here, and then calls `put`.
  void write(const Reference& target, Symbolic value);
  void put(const Reference& target, Symbolic value);
  void reset_variables();
  /// Evaluates every path through a block, and notes any step. It then restores the variables, and
  /// returns what the block left in those that it assigned.
  Bindings explore(Block block, std::size_t start, const std::function<void()>& body);
  Outcome outcome(Bindings& changes, bool is_first);
  void note_step(const std::vector<Outcome>& outcomes, std::size_t start, const Pass& pass);
  void forget(const Bindings& changes);
  void record(std::size_t start, std::string_view name, const Symbolic& value);
  Value to_value(const Symbolic& value) const;

  // statements.cpp
  void run(Span span);
  void statement();
  bool keyword_statement();
  void plain_statement();
  Symbolic assignment(std::size_t sign);
  Symbolic with_old_point(const Assigned& target, Span right_side, Symbolic value);
  void assign(Span targets, const Symbolic& value);

  // control_flow.cpp
  void loop();
  void set_loop_variable(Span header);
  void cases();
  Symbolic test(Span span, const std::optional<Symbolic>& subject);
  void note_arms(const std::vector<Arm>& arms, const Arm& chosen);
  void choose_arm(const std::vector<Arm>& arms, const std::optional<Symbolic>& subject);
  void explore_arms(const std::vector<Span>& bodies);
  void jump();

  // expressions.cpp
  Symbolic expression_in(Span span, Context context = Context::statement);
  Symbolic expression_list();
  Symbolic expression();
  int operator_level() const;
  Symbolic binary(int min_level);
  Symbolic apply(std::string_view sign, Symbolic left, Symbolic right);
  Symbolic compare(std::string_view sign, const Symbolic& left, const Symbolic& right);
  Symbolic as_random(const std::string& name, Symbolic difference);
  Symbolic unary();

  // literals.cpp
  Symbolic primary();
  std::string label();
  Symbolic bracket(bool collapses);
  Symbolic rows();
  Symbolic item();

  // references.cpp
  Reference reference();
  bool is_at_index(const Reference& target) const;
  void take_keys(Reference& target);
  Symbolic index_key(Span span);
  Symbolic read(const Reference& target);
  Symbolic select(const Symbolic& value, std::vector<Symbolic> keys);

  // calls.cpp
  std::optional<Symbolic> builtin(Call call);
  Symbolic converted(const std::string& function, std::vector<Symbolic> arguments);
  Symbolic postfix();
  Symbolic call(Reference callee, const std::optional<Symbolic>& object);
  std::optional<Symbolic> call_method(Reference object, const Call& method, Span arguments);

  // functions.cpp
  Symbolic bind_parameters(const Definition& definition, const Symbolic& arguments);
  Symbolic define(const Definition& definition);
  Symbolic call_function(const Symbolic& function, const Call& call, Span arguments);
  std::pair<Symbolic, Bindings> run_function(Span body);

  const Program& program_;
  Layout tokens_;
  Updates updates_;
  Cursor cursor_;
  Pass pass_;
  Bindings values_;
  /// The earlier values of the names that were assigned, so that a block can be undone.
  std::vector<std::pair<std::string, std::optional<Symbolic>>> journal_;
  std::optional<Assigned> last_assigned_;
  /// The names that the function being evaluated has declared.
  Names locals_;
  /// The bodies of the functions that are being called.
  std::vector<std::size_t> active_calls_;
  /// For each arm of a random choice in the current block, by its first token: whether any path ran
  /// it.
  std::map<std::size_t, bool> reached_;
  std::string class_name_;
  /// The first token of the current statement.
  std::size_t statement_ = 0;
  /// How many variables the current assignment has read.
  std::size_t reads_ = 0;
  std::size_t depth_ = 0;
  std::size_t work_ = 0;
  std::size_t work_limit_ = 0;

  // The program is read more than once. The members below carry over to the next reading.
  /// The token of each name's first assignment.
  std::map<std::string, std::size_t> first_assignments_;
  /// The names that are assigned again from other names, so they are not constants.
  Names variables_;
  /// The names whose elements are assigned as `a(1)`.
  Names arrays_;
  /// The names that start as empty lists.
  Names containers_;
  Names classes_;
  /// The largest number that each unknown name is compared with.
  std::map<std::string, double> thresholds_;
  /// The unknown names that choose between maps, and so are taken to be random.
  Names selectors_;
  std::string last_compared_;
  /// Lists count from 1, until an index of 0 is seen.
  double first_index_ = 1;

  /// These become the result's. Their keys are the statements' first tokens.
  std::map<std::size_t, Value> data_;
  std::map<std::size_t, Value> collections_;
  Evaluation result_;
};

}  // namespace ifsrender::code
