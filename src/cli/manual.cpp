#include "cli/manual.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/format.hpp"
#include "game/built_in.hpp"
#include "lab/tuning.hpp"
#include "learn/model.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

constexpr std::string_view kManOpening = R"(.SH NAME
levelwright \- finish platform-game levels
.SH SYNOPSIS
.B levelwright
.I COMMAND
.RI [ LEVEL ...]
.RI [ OPTIONS ]
.SH DESCRIPTION
Levelwright works out where the player of a platform game can go.
It adds enemies, traps, detours and bonuses to a level until that has a target difficulty,
checks that it can still be finished, and writes it in the game's own format.
.PP
.I LEVEL
is a file, or \- for standard input.
Where several are allowed it can be a folder, which stands for the level files in and below it.
Results go to standard output; progress, warnings and errors go to standard error.
Files are written whole or not at all.
.SH COMMANDS
)";

constexpr std::string_view kManClosing = R"(.SH EXIT STATUS
.TP
0
Done.
.TP
1
A level cannot be finished, or with \-\-strict has a soft-lock.
.TP
2
Bad input or usage.
.TP
3
The target was not reached; the nearest level is written.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns off colour in the terminal.
.SH FILES
Under the prefix that it is installed in, such as
.IR /usr :
.TP
.I share/levelwright/
The built-in games and their rules, example levels, and the extension for Tiled.
.TP
.I share/doc/levelwright/
The full manual.
.SH EXAMPLES
.nf
levelwright enhance level.txt \-\-target +50% \-o harder.txt
levelwright check levels/ \-\-json \-\-shard 3/8
.fi
)";

std::string roff(std::string_view text) {
  return fmt::to_string(fmt::join(split(text, '-'), "\\-"));
}

std::string man_section(const Command& command) {
  std::string text = fmt::format(".SS {}\n.nf\n", command.name);
  const std::string usage = fmt::format("levelwright {} {}", command.name, command.usage);
  for (const std::string_view line : split(usage, '\n')) text += roff(trim(line)) + '\n';
  text += fmt::format(".fi\n.PP\n{}.\n", roff(command.summary));
  for (const Option& option : command.options)
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n\\&{}\n",
                        roff(fmt::to_string(fmt::join(option.spellings(), ", "))), option.value,
                        roff(option.help));
  return text;
}

/// The words that the option takes, besides any file.
std::vector<std::string> words_for(const Option& option) {
  if (option.name == "game") return built_in_games();
  if (option.name == "profile") return built_in_profiles();
  if (option.name == "curve") return built_in_curves();
  if (option.name == "search") return kSearchNames;
  if (option.name == "color") return {"auto", "always", "never"};
  if (option.name == "moves") return {"normal", "expert"};
  std::vector<std::string> names;
  if (option.name == "format") {
    for (const Format& format : all_formats()) names.emplace_back(format.name);
  }
  return names;
}

}  // namespace

std::string man_page(const std::vector<Command>& commands, std::string_view version) {
  std::string text = fmt::format(".TH LEVELWRIGHT 1 \"\" \"levelwright {}\"\n{}", version, kManOpening);
  for (const Command& command : commands) text += man_section(command);
  return text.append(kManClosing);
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string options;
  std::map<std::string, std::vector<std::string>> values;
  for (const Command& command : commands) {
    names += command.name + ' ';
    options += fmt::format("      {}) words='--help", command.name);
    for (const Option& option : command.options) {
      options += ' ' + option.spellings().back();
      if (!words_for(option).empty()) values[option.spellings().back()] = words_for(option);
    }
    options += "' ;;\n";
  }
  std::string cases;
  for (const auto& [option, words] : values)
    cases += fmt::format("      {}) words='{}' ;;\n", option, fmt::join(words, " "));
  return fmt::format(
      R"(# Completion of levelwright's commands and options. Where no word fits, bash offers files.
_levelwright() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  if ((COMP_CWORD == 1)); then
    words='{0}--help --version'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{1}    esac
  elif [[ ${{COMP_WORDS[1]}} == rules ]] && ((COMP_CWORD == 2)); then
    words='check explain init'
  elif [[ ${{COMP_WORDS[1]}} =~ ^(generate|range|tune)$ ]] && ((COMP_CWORD == 2)); then
    words='{3} {4}'
  elif [[ ${{COMP_WORDS[1]}} == train ]] && ((COMP_CWORD == 2)); then
    words='{4}'
  else
    case ${{COMP_WORDS[COMP_CWORD - 1]}} in
{2}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _levelwright levelwright
)",
      names, options, cases, fmt::join(built_in_generators(), " "), fmt::join(kLearnerNames, " "));
}

}  // namespace levelwright::cli
