#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace CaDiCaL {
class Solver;
}

namespace levelwright {

/// A variable's number, or its negative.
using Literal = int;

/// Clauses, in CaDiCaL.
class Formula {
 public:
  static constexpr Literal kTrue = 1;

  Formula();
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;
  ~Formula();

  Literal new_variable() { return ++variables_; }
  void add(std::span<const Literal> clause);
  void add(std::initializer_list<Literal> clause) { add(std::span(clause.begin(), clause.size())); }
  void require_one_of(std::span<const Literal> literals);
  /// From `least` to `most` of them are true.
  void require_count(std::span<const Literal> literals, int least, int most);
  Literal any_of(std::span<const Literal> literals);

  /// The value to try first.
  void prefer(Literal literal);
  /// Whether it can be satisfied; nothing if that takes more than `conflicts`, or it gets late.
  std::optional<bool> solve(int conflicts, const std::function<bool()>& is_late);
  bool holds(Literal literal) const;

 private:
  std::vector<Literal> count_in_unary(std::span<const Literal> literals, std::size_t most);

  std::unique_ptr<CaDiCaL::Solver> solver_;
  int variables_ = kTrue;
};

}  // namespace levelwright
