#include "game/structures.hpp"

#include <fmt/format.h>

#include "game/yaml.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

const std::string& known_symbols(const std::string& symbols, const Yaml& where, const Legend& legend) {
  if (symbols.empty()) where.fail("write one or more symbols");
  for (const char symbol : symbols) {
    if (!legend.knows(symbol_of(symbol)))
      where.fail(fmt::format("\"{}\" is no symbol of this game; write symbols here, not names",
                             printable({&symbol, 1})));
  }
  return symbols;
}

StructurePart read_part(const std::string& structure, const Yaml& source, const Legend& legend) {
  source.allow_only({"left", "right", "above", "below", "on", "wide"});
  StructurePart part{structure, known_symbols(source.key(), source, legend)};
  std::size_t side = 0;
  for (const std::string_view key : {"left", "right", "above", "below"}) {
    if (const Yaml* symbols = source.find(key))
      part.beside.at(side) = known_symbols(symbols->text(), *symbols, legend);
    ++side;
  }
  if (const Yaml* on = source.find("on")) part.on = legend.evaluate(*on);
  part.wide = source.integer("wide", 1, 1, 64);
  return part;
}

bool fits_beside(const StructurePart& part, std::size_t side, Symbol symbol, const Legend& legend) {
  const bool needs_a_base = static_cast<Side>(side) == Side::bottom && !part.on.empty();
  if (part.beside.at(side).empty() && !needs_a_base) return true;
  return is_among(symbol, part.beside.at(side)) ||
         (needs_a_base && !legend.thing(symbol).is_entity && part.on[legend.content(symbol)]);
}

}  // namespace

std::vector<StructurePart> read_structures(const Yaml& root, const Legend& legend) {
  std::vector<StructurePart> parts;
  for (const Yaml* structure : root.items("structures")) {
    structure->allow_only({"name", "parts"});
    for (const Yaml& source : structure->at("parts").entries())
      parts.push_back(read_part(structure->at("name").text(), source, legend));
  }
  return parts;
}

std::vector<Malformation> find_malformed(const Grid<Symbol>& symbols, const std::vector<StructurePart>& parts,
                                         const Legend& legend) {
  std::array<std::vector<const StructurePart*>, 128> parts_of;
  const auto slot = [&](Symbol symbol) { return is_letter(symbol) ? std::size_t{symbol} : 0; };
  for (const StructurePart& part : parts) {
    for (const char letter : part.symbols) parts_of.at(slot(symbol_of(letter))).push_back(&part);
  }
  std::vector<Malformation> found;
  const auto check = [&](const StructurePart& part, Cell cell) {
    for (std::size_t side = 0; side < kSideSteps.size(); ++side) {
      const Cell next = cell + kSideSteps.at(side);
      if (symbols.contains(next) ? !fits_beside(part, side, symbols[next], legend)
                                 : next.row == cell.row && !part.beside.at(side).empty())
        found.push_back({&part, cell, Area{cell, cell}.with(next).within(symbols.area())});
    }
    const auto is_part = [&](int dx) {
      return is_among(symbols.value_or(cell + Offset{dx, 0}, 0), part.symbols);
    };
    if (part.wide == 1 || is_part(-1)) return;
    int run = 1;
    while (is_part(run)) ++run;
    if (run % part.wide != 0)
      found.push_back(
          {&part, cell, Area{cell + Offset{-1, 0}, cell + Offset{run, 0}}.within(symbols.area())});
  };
  for_each_cell(symbols.area(), [&](Cell cell) {
    for (const StructurePart* part : parts_of[slot(symbols[cell])]) check(*part, cell);
  });
  return found;
}

}  // namespace levelwright
