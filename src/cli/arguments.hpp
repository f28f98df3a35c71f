#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace levelwright::cli {

/// The program's exit status.
enum class Status : std::uint8_t { done = 0, cannot_be_finished = 1, bad_input = 2, target_missed = 3 };

struct Option {
  std::string name;   // "output,o" gives it a short form too
  std::string value;  // what its value is called in the help; empty for a switch
  std::string help;
  bool repeats = false;
  bool takes_several = false;  // all the words up to the next option, as a shell gives them for *.txt

  /// "-o" if it has a short form, and then "--output".
  std::vector<std::string> spellings() const;
};

/// What followed a command's name.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> options;

  bool has(const std::string& name) const { return options.contains(name); }
  std::optional<std::string> text(const std::string& name) const;
  std::vector<std::string> texts(const std::string& name) const;
  /// Throws if the option is missing; `example` completes "add ...".
  std::string required(const std::string& name, const std::string& example) const;
  std::uint64_t whole_number(const std::string& name, std::uint64_t fallback, std::uint64_t least,
                             std::uint64_t most) const;
  std::optional<double> number(const std::string& name, double least, double most) const;
  /// The position of the value among `choices`; 0 if the option is missing.
  std::size_t choice(const std::string& name, const std::vector<std::string>& choices) const;
};

struct Command {
  std::string name;
  std::string usage;
  std::string summary;
  std::vector<Option> options;
  Status (*run)(const Arguments&);
};

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);
std::string help_for(const Command& command);

Command analyze_command();
Command calibrate_command();
Command check_command();
Command convert_command();
Command enhance_command();
Command explore_command();
Command games_command();
Command generate_command();
Command metrics_command();
Command range_command();
Command render_command();
Command revert_command();
Command rules_command();
Command studio_command();
Command study_command();
Command train_command();
Command tune_command();

}  // namespace levelwright::cli
