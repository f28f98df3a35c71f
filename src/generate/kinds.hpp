#pragma once

#include "game/yaml.hpp"
#include "generate/generator.hpp"
#include "support/process.hpp"

// Each kind reads its part of a generator's file, and gives the generator its parameters and `make`. The
// generator has its game by then.

namespace levelwright {

void set_up_sections(const Yaml& file, Generator& generator);
void set_up_automaton(const Yaml& file, Generator& generator);
void set_up_rooms(const Yaml& layout, Generator& generator);
void set_up_program(const Yaml& file, Generator& generator);

/// Has each level enhanced, and adds the options for that to the parameters.
void follow_with_enhance(Generator& generator, Tier tier);

/// The symbol of the tile or entity that `name` names.
Symbol symbol_named(const Yaml& name, const Game& game);

/// From `command` and `timeout`. It is started in the folder of their file.
Program read_program(const Yaml& source);

/// Reads what a program or a script has printed, and throws on whatever a person's file would get a warning
/// for.
Level read_printed_level(const std::string& bytes, const Game& game);

}  // namespace levelwright
