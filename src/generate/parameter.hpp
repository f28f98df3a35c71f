#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/random.hpp"

namespace levelwright {

/// Every value is held as a number: a boolean as 0 or 1, and a choice as its position.
struct Parameter {
  enum class Type : std::uint8_t { integer, number, boolean, choice };

  std::string name;
  std::string about;
  Type type = Type::integer;
  double least = 0;
  double most = 1;
  double usual = 0;
  std::vector<std::string> choices = {};
  bool stays_put = false;  // as a size does: it varies only if it is named

  static Parameter size(std::string name, std::string about, int least, int most, int usual);

  static Parameter boolean(std::string name, std::string about, bool usual);
  /// The first is the usual one.
  static Parameter choice(std::string name, std::string about, std::vector<std::string> choices);

  /// Throws unless it is one of its values.
  double parse(std::string_view text) const;
  std::string text(double value) const;
  /// "1..10", or "flat|ramp".
  std::string range_text() const;
  /// The nearest value that it can have, and that its text gives again.
  double nearest(double value) const;
};

inline const std::vector<std::string> kParameterTypes{"integer", "number", "boolean", "choice"};

using Parameters = std::vector<Parameter>;
/// One for each parameter.
using Values = std::vector<double>;

/// What a run lets each parameter be: one value, or a span to draw from or to search.
class Settings {
 public:
  struct Span {
    double least;
    double most;
  };

  /// The parameters must outlive it. All start at their usual values.
  explicit Settings(const Parameters& parameters);

  /// "NAME=VALUE", "NAME=LEAST..MOST" or "NAME=any". The name "all" frees those that have not been set.
  void set(std::string_view assignment);
  void set(std::size_t parameter, Span span);
  void free_the_rest();

  const Parameters& parameters() const { return *parameters_; }
  const Span& span(std::size_t parameter) const { return spans_[parameter]; }
  /// The parameters that have more than one value.
  std::vector<std::size_t> free() const;
  double draw(std::size_t parameter, Random& random) const;
  Values draw(Random& random) const;

 private:
  const Parameters* parameters_;
  std::vector<Span> spans_;
  std::vector<bool> is_set_;
};

/// "--set width=40 --set rough=true", without those that have stayed put.
std::string as_options(const Parameters& parameters, const Values& values);

}  // namespace levelwright
