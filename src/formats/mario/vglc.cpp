#include "formats/mario/vglc.hpp"

#include <array>

#include "formats/losses.hpp"
#include "formats/mario/parts.hpp"
#include "formats/text_grid.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr char kPathMark = 'x';  // air that a route passes; it is kept, and never added

struct Substitute {
  std::string_view symbols;
  Symbol written;
  std::string_view loss;  // empty if the game plays the same
};

constexpr std::array kSubstitutes{
    Substitute{"#", 'X', ""},
    Substitute{"!", 'Q', ""},
    Substitute{"@", '?', ""},
    Substitute{"g", 'E', ""},
    Substitute{" |", '-', ""},
    Substitute{"D", 'X', ""},
    Substitute{"%", 'X', "one-way platforms: they become solid ground, which may close a way"},
    Substitute{"CUL", 'S', "what is in a brick: it becomes a plain one"},
    Substitute{"12", '-', "hidden blocks: they are left out"},
    Substitute{"kryGKRY", 'E', "kinds of enemy: each becomes E, which the engine plays as a goomba"},
    Substitute{"M", '-', "the start: it moves to the first column"},
    Substitute{"F", '-', "the exit: it moves to the last column"},
};

}  // namespace

bool is_vglc(const Source& source) {
  const std::string text = decode_grid(source).content;
  // Ground and air alone could be either kind of text, and the other kind holds more.
  std::array<bool, 256> is_used{};
  for (const char symbol : text) is_used[static_cast<unsigned char>(symbol)] = true;
  std::string used;
  for (std::size_t symbol = 0; symbol < is_used.size(); ++symbol)
    used.append(is_used[symbol] ? 1 : 0, static_cast<char>(symbol));
  return used.find_first_not_of(std::string(kVglcAlphabet) + kPathMark + " \t\n") == std::string::npos &&
         used.find_first_of("E<>[]Qx") != std::string::npos;
}

std::string write_vglc(const Level& level, const Game& /*game*/, Warnings& warnings) {
  const Grid<Symbol> given = level.flattened();
  Grid<Symbol> symbols = spell_out_parts(given);
  Losses losses;
  for_each_cell(symbols.area(), [&](Cell cell) {
    Symbol& symbol = symbols[cell];
    if (given[cell] == 'T' && symbol == '<') losses.note("plants: their pipes are left empty", cell);
    if (is_among(symbol, kVglcAlphabet) || symbol == kPathMark) return;
    Substitute substitute{"", '-', "unknown symbols: they become air"};
    for (const Substitute& known : kSubstitutes) {
      if (is_among(symbol, known.symbols)) substitute = known;
    }
    symbol = substitute.written;
    if (!substitute.loss.empty()) losses.note(substitute.loss, cell);
  });
  losses.report("VGLC text", warnings);
  return to_lines(symbols, level.origin);
}

}  // namespace levelwright
