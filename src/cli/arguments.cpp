#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <boost/program_options.hpp>
#include <charconv>

#include "support/text.hpp"

namespace levelwright::cli {
namespace {

namespace po = boost::program_options;

std::string long_name(const Option& option) {
  return option.name.substr(0, option.name.find(','));
}

std::vector<po::option> tokenise(const Command& command, const std::vector<std::string>& words) {
  po::options_description description;
  description.add_options()("help,h", "");
  for (const Option& option : command.options) {
    if (option.value.empty()) {
      description.add_options()(option.name.c_str(), "");
    } else if (option.takes_several) {
      description.add_options()(option.name.c_str(), po::value<std::vector<std::string>>()->multitoken(), "");
    } else {
      description.add_options()(option.name.c_str(), po::value<std::string>());
    }
  }
  // No abbreviations: a later option would make one that works today ambiguous.
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names;
    for (const Option& option : command.options) names.push_back("--" + long_name(option));
    throw InputError(fmt::format("{} has no option {}; {}", command.name, error.get_option_name(),
                                 suggest(error.get_option_name(), names)));
  } catch (const po::error& error) {
    throw InputError(fmt::format("{}; see \"levelwright {} --help\"", error.what(), command.name));
  }
}

}  // namespace

std::vector<std::string> Option::spellings() const {
  const std::string in_full = "--" + long_name(*this);
  return name == long_name(*this) ? std::vector{in_full}
                                  : std::vector<std::string>{{'-', name.back()}, in_full};
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(options.at(name).back()) : std::nullopt;
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? options.at(name) : std::vector<std::string>{};
}

std::string Arguments::required(const std::string& name, const std::string& example) const {
  std::string value = text(name).value_or("");
  if (value.empty()) throw InputError(fmt::format("--{} is missing; add {}", name, example));
  return value;
}

std::uint64_t Arguments::whole_number(const std::string& name, std::uint64_t fallback, std::uint64_t least,
                                      std::uint64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return fallback;
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(given->data(), given->data() + given->size(), value);
  if (error != std::errc{} || end != given->data() + given->size() || value < least || value > most) {
    throw InputError(fmt::format("--{} {}: write a whole number from {} to {}", name, *given, least, most));
  }
  return value;
}

std::optional<double> Arguments::number(const std::string& name, double least, double most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  const std::optional<double> value = parse_number(*given);
  if (!value || *value < least || *value > most)
    throw InputError(fmt::format("--{} {}: write a number from {} to {}", name, *given, least, most));
  return value;
}

std::size_t Arguments::choice(const std::string& name, const std::vector<std::string>& choices) const {
  const std::string given = text(name).value_or(choices[0]);
  const auto found = std::find(choices.begin(), choices.end(), given);
  if (found == choices.end())
    throw InputError(fmt::format("--{} {}: {}", name, given, suggest(given, choices)));
  return static_cast<std::size_t>(found - choices.begin());
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  Arguments arguments;
  for (const po::option& token : tokenise(command, words)) {
    std::vector<std::string>& values =
        token.string_key.empty() ? arguments.operands : arguments.options[token.string_key];
    values.insert(values.end(), token.value.begin(), token.value.end());
    if (token.value.empty()) values.emplace_back();
  }
  for (const Option& option : command.options) {
    if (!option.repeats && !option.value.empty() && arguments.texts(long_name(option)).size() > 1) {
      throw InputError(fmt::format("--{} is given twice; keep one", long_name(option)));
    }
  }
  return arguments;
}

std::string help_for(const Command& command) {
  std::string help =
      fmt::format("Usage: levelwright {} {}\n\n{}.\n", command.name, command.usage, command.summary);
  if (!command.options.empty()) help += "\nOptions:\n";
  for (const Option& option : command.options) {
    help += fmt::format("  {:<26}{}\n",
                        fmt::format("{} {}", fmt::join(option.spellings(), ", "), option.value), option.help);
  }
  return help;
}

}  // namespace levelwright::cli
