#include <fmt/format.h>

#include <cmath>

#include "formats/format.hpp"
#include "formats/opening.hpp"
#include "generate/kinds.hpp"
#include "graph/terrain.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr double kLargestValue = 1e12;

Parameter read_parameter(const Yaml& source) {
  const std::string& name = source.key();
  if (name == "seed" || name == "all" || !is_identifier(name))
    source.fail_at_key(
        "a parameter's name has only letters, digits and _, and is neither \"seed\" nor \"all\"; rename it");
  const auto type = static_cast<Parameter::Type>(source.at("type").choice(kParameterTypes, "type"));
  Parameter parameter = Parameter::boolean(name, source.text("about", ""), false);
  if (type == Parameter::Type::boolean) {
    source.allow_only({"type", "about", "usual"});
    parameter.usual = source.flag("usual", false) ? 1 : 0;
  } else if (type == Parameter::Type::choice) {
    source.allow_only({"type", "about", "usual", "of"});
    std::vector<std::string> choices;
    for (const Yaml* choice : source.at("of").items()) choices.push_back(choice->text());
    if (choices.empty()) source.at("of").fail("list what it can be");
    parameter = Parameter::choice(name, parameter.about, choices);
    if (const Yaml* usual = source.find("usual"))
      parameter.usual = static_cast<double>(usual->choice(choices, "value"));
  } else {
    source.allow_only({"type", "about", "usual", "least", "most"});
    const auto read = [&](const Yaml& value, double least, double most) {
      const double number = value.number(least, most);
      if (type == Parameter::Type::integer && number != std::round(number))
        value.fail("write a whole number, or make the type \"number\"");
      return number;
    };
    parameter = {name, parameter.about, type, read(source.at("least"), -kLargestValue, kLargestValue)};
    parameter.most = read(source.at("most"), parameter.least, kLargestValue);
    parameter.usual = source.find("usual") != nullptr
                          ? read(source.at("usual"), parameter.least, parameter.most)
                          : parameter.nearest((parameter.least + parameter.most) / 2);
  }
  return parameter;
}

/// A value stays within its word, whatever it holds. Braces around anything else stay as they are.
std::string filled_in(const std::string& word, const std::map<std::string, std::string>& texts) {
  std::string result;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const std::size_t end = word[at] == '{' ? word.find('}', at) : std::string::npos;
    const auto text = end != std::string::npos ? texts.find(word.substr(at + 1, end - at - 1)) : texts.end();
    result += text != texts.end() ? text->second : word.substr(at, 1);
    if (text != texts.end()) at = end;
  }
  return result;
}

/// Braces are common in scripts, so only what is nearly a name counts as a slip.
void refuse_misspelt_names(const Yaml& command, const Parameters& parameters) {
  std::vector<std::string> names{"seed"};
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  for (const Yaml* word : command.items()) {
    const std::string& text = word->text();
    if (!text.starts_with('{') || !text.ends_with('}')) continue;
    const std::string name = text.substr(1, text.size() - 2);
    if (const std::string remedy = suggest(name, names);
        is_identifier(name) && std::find(names.begin(), names.end(), name) == names.end() &&
        remedy.starts_with("did you"))
      word->fail(fmt::format("there is no parameter \"{}\"; {}", name, remedy));
  }
}

}  // namespace

Program read_program(const Yaml& source) {
  const Yaml& command = source.at("command");
  if (!command.is_list() || command.items().empty())
    command.fail("no shell reads this, so write its words as a list, such as [python3, make.py]");
  Program program{{},
                  std::filesystem::path(source.place().file).parent_path(),
                  source.number("timeout", 10, 0.01, 86400)};
  for (const Yaml* word : command.items()) program.words.push_back(word->text());
  return program;
}

Level read_printed_level(const std::string& bytes, const Game& game) {
  const Source source{"its output", bytes};
  const Format& format = detect_format(source);
  if (format.read_level == nullptr) throw InputError({source.file}, "is a graph; print a level");
  require_holds(format, game, source.file);
  Warnings warnings;
  Level level = read_checked_level(source, format, game, warnings, false);
  if (!warnings.empty()) throw InputError(warnings[0].substr(0, warnings[0].find(", so ")));
  return level;
}

void set_up_program(const Yaml& file, Generator& generator) {
  file.allow_only({"version", "kind", "title", "metrics", "game", "command", "timeout", "parameters"});
  if (const Yaml* parameters = file.find("parameters")) {
    for (const Yaml& source : parameters->entries()) generator.parameters.push_back(read_parameter(source));
  }
  refuse_misspelt_names(file.at("command"), generator.parameters);
  generator.make = [program = read_program(file), parameters = generator.parameters, game = generator.game](
                       const Values& values, std::uint64_t seed) {
    std::map<std::string, std::string> texts{{"seed", std::to_string(seed)}};
    for (std::size_t at = 0; at < parameters.size(); ++at)
      texts[parameters[at].name] = parameters[at].text(values[at]);
    Program call = program;
    for (std::string& word : call.words) word = filled_in(word, texts);
    Level level = read_printed_level(output_of(call), *game);
    if (const Endpoint* missing = missing_endpoint(level, *game)) locate(level, *game, *missing);
    return level;
  };
}

}  // namespace levelwright
