#include "learn/formula.hpp"

#include <algorithm>
#include <cadical.hpp>

namespace levelwright {
namespace {

class Deadline : public CaDiCaL::Terminator {
 public:
  explicit Deadline(const std::function<bool()>& is_late) : is_late_(is_late) {}
  bool terminate() override { return is_late_(); }

 private:
  const std::function<bool()>& is_late_;
};

}  // namespace

Formula::Formula() : solver_(std::make_unique<CaDiCaL::Solver>()) {
  solver_->set("quiet", 1);
  solver_->set("lucky", 0);  // it would overlook what is preferred
  solver_->add(kTrue);
  solver_->add(0);
}

Formula::~Formula() = default;

void Formula::add(std::span<const Literal> clause) {
  if (std::find(clause.begin(), clause.end(), kTrue) != clause.end()) return;
  for (const Literal literal : clause) solver_->add(literal);
  solver_->add(0);
}

void Formula::require_one_of(std::span<const Literal> literals) {
  add(literals);
  for (std::size_t first = 0; first < literals.size(); ++first) {
    for (const Literal second : literals.subspan(first + 1)) add({-literals[first], -second});
  }
}

Literal Formula::any_of(std::span<const Literal> literals) {
  if (literals.size() < 2) return literals.empty() ? -kTrue : literals[0];
  const Literal any = new_variable();
  std::vector<Literal> clause{-any};
  for (const Literal literal : literals) add({-clause.emplace_back(literal), any});
  add(clause);
  return any;
}

/// Bailleux and Boufkhad's totalizer: the literal at N says that at least N are true, up to `most`.
std::vector<Literal> Formula::count_in_unary(std::span<const Literal> literals, std::size_t most) {
  std::vector<Literal> sum{kTrue};
  if (literals.size() < 2) {
    sum.insert(sum.end(), literals.begin(), literals.end());
    return sum;
  }
  const std::vector<Literal> left = count_in_unary(literals.first(literals.size() / 2), most);
  const std::vector<Literal> right = count_in_unary(literals.subspan(literals.size() / 2), most);
  while (sum.size() <= std::min(most, literals.size())) sum.push_back(new_variable());
  const auto at_least = [](const std::vector<Literal>& count, std::size_t number) {
    return number < count.size() ? count[number] : -kTrue;
  };
  for (std::size_t some = 0; some < left.size(); ++some) {
    for (std::size_t more = 0; more < right.size() && some + more < sum.size(); ++more) {
      add({-left[some], -right[more], sum[some + more]});
      if (some + more + 1 < sum.size())
        add({at_least(left, some + 1), at_least(right, more + 1), -sum[some + more + 1]});
    }
  }
  return sum;
}

void Formula::require_count(std::span<const Literal> literals, int least, int most) {
  const auto count = static_cast<int>(literals.size());
  if (least > count || most < 0) return add({-kTrue});
  if (least <= 0 && most >= count) return;
  const std::vector<Literal> sum =
      count_in_unary(literals, static_cast<std::size_t>(most < count ? most + 1 : least));
  if (least > 0) add({sum[static_cast<std::size_t>(least)]});
  if (most < count) add({-sum[static_cast<std::size_t>(most) + 1]});
}

void Formula::prefer(Literal literal) {
  solver_->phase(literal);
}

std::optional<bool> Formula::solve(int conflicts, const std::function<bool()>& is_late) {
  constexpr int kSatisfiable = 10;
  Deadline deadline(is_late);
  solver_->reserve(variables_);
  solver_->connect_terminator(&deadline);
  solver_->limit("conflicts", conflicts);
  const int answer = solver_->solve();
  solver_->disconnect_terminator();
  return answer != 0 ? std::optional(answer == kSatisfiable) : std::nullopt;
}

bool Formula::holds(Literal literal) const {
  return solver_->val(literal) > 0;
}

}  // namespace levelwright
