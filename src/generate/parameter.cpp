#include "generate/parameter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace levelwright {

Parameter Parameter::size(std::string name, std::string about, int least, int most, int usual) {
  return {std::move(name), std::move(about), Type::integer, 1.0 * least, 1.0 * most, 1.0 * usual, {}, true};
}

Parameter Parameter::boolean(std::string name, std::string about, bool usual) {
  return {std::move(name), std::move(about), Type::boolean, 0, 1, usual ? 1.0 : 0.0, {"false", "true"}};
}

Parameter Parameter::choice(std::string name, std::string about, std::vector<std::string> choices) {
  return {std::move(name),   std::move(about), Type::choice, 0, static_cast<double>(choices.size()) - 1, 0,
          std::move(choices)};
}

double Parameter::parse(std::string_view text) const {
  const auto chosen = std::find_if(choices.begin(), choices.end(), [&](const std::string& own) {
    return lower_case(own) == lower_case(text);
  });
  if (chosen != choices.end()) return static_cast<double>(chosen - choices.begin());
  if (!choices.empty())
    throw InputError(fmt::format("{} cannot be \"{}\"; {}", name, text, suggest(text, choices)));
  const std::optional<double> value = parse_number(text);
  if (!value || *value < least || *value > most || (type == Type::integer && *value != std::round(*value))) {
    throw InputError(fmt::format("{} cannot be \"{}\"; write a {} from {} to {}", name, text,
                                 type == Type::integer ? "whole number" : "number", this->text(least),
                                 this->text(most)));
  }
  return *value;
}

std::string Parameter::text(double value) const {
  if (!choices.empty()) return choices.at(static_cast<std::size_t>(value));
  return type == Type::integer ? fmt::to_string(std::llround(value)) : fmt::to_string(value);
}

std::string Parameter::range_text() const {
  return choices.empty() ? text(least) + ".." + text(most) : fmt::to_string(fmt::join(choices, "|"));
}

double Parameter::nearest(double value) const {
  if (type != Type::number || least == most) return std::clamp(std::round(value), least, most);
  // A few thousand steps are finer than any sample can tell apart, and stay short as text.
  double steps = 1;
  while ((most - least) * steps < 1000) steps *= 10;
  return std::clamp(std::round(value * steps) / steps, least, most);
}

Settings::Settings(const Parameters& parameters) : parameters_(&parameters), is_set_(parameters.size()) {
  for (const Parameter& parameter : parameters) spans_.push_back({parameter.usual, parameter.usual});
}

void Settings::set(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos)
    throw InputError(
        fmt::format("\"{}\" sets nothing; write NAME=VALUE, NAME=LEAST..MOST or NAME=any", assignment));
  const std::string_view name = trim(assignment.substr(0, equals));
  const std::string_view value = trim(assignment.substr(equals + 1));
  if (name == "all" && value == "any") return free_the_rest();
  std::vector<std::string> names;
  for (const Parameter& parameter : parameters()) names.push_back(parameter.name);
  const auto index = static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  if (index == names.size())
    throw InputError(fmt::format("there is no parameter \"{}\"; {}", name,
                                 name == "target" || name == "change" ? "add +enhance to the generator's name"
                                                                      : suggest(name, names)));
  const Parameter& parameter = parameters()[index];
  if (value == "any") return set(index, {parameter.least, parameter.most});
  const std::size_t dots = value.find("..");
  const double first = parameter.parse(value.substr(0, dots));
  const double last = dots == std::string_view::npos ? first : parameter.parse(value.substr(dots + 2));
  set(index, {std::min(first, last), std::max(first, last)});
}

void Settings::set(std::size_t parameter, Span span) {
  spans_[parameter] = span;
  is_set_[parameter] = true;
}

void Settings::free_the_rest() {
  for (std::size_t index = 0; index < spans_.size(); ++index) {
    if (!is_set_[index] && !parameters()[index].stays_put)
      spans_[index] = {parameters()[index].least, parameters()[index].most};
  }
}

std::vector<std::size_t> Settings::free() const {
  std::vector<std::size_t> indexes;
  for (std::size_t index = 0; index < spans_.size(); ++index) {
    if (spans_[index].least < spans_[index].most) indexes.push_back(index);
  }
  return indexes;
}

double Settings::draw(std::size_t parameter, Random& random) const {
  const auto [least, most] = spans_[parameter];
  if (least == most) return least;
  const Parameter& own = parameters()[parameter];
  const double share = random.fraction();
  return std::clamp(own.type == Parameter::Type::number ? own.nearest(least + share * (most - least))
                                                        : least + std::floor(share * (most - least + 1)),
                    least, most);
}

Values Settings::draw(Random& random) const {
  Values values;
  while (values.size() < spans_.size()) values.push_back(draw(values.size(), random));
  return values;
}

std::string as_options(const Parameters& parameters, const Values& values) {
  std::vector<std::string> options;
  options.reserve(parameters.size());
  for (std::size_t at = 0; at < parameters.size(); ++at) {
    const Parameter& parameter = parameters[at];
    if (!parameter.stays_put || values[at] != parameter.usual)
      options.push_back("--set " + parameter.name + '=' + shell_word(parameter.text(values[at])));
  }
  return fmt::to_string(fmt::join(options, " "));
}

}  // namespace levelwright
