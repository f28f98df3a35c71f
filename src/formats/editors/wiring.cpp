#include "formats/editors/wiring.hpp"

#include "formats/editors/meaning.hpp"
#include "graph/terrain.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostWires = 100'000;

class WireReader {
 public:
  WireReader(const Level& level, const Drawing& drawing, const Game& game)
      : level_(level), drawing_(drawing), game_(game), contents_(contents_of(level, game.legend)) {}

  std::vector<Wire> between(const MapPart& switch_part, const MapPart& gate) {
    std::vector<Wire> wires;
    for (const Cell from : switch_part.cells) {
      const std::optional<Symbol> item = level_.item_at(from);
      if (!game_.is_switch(contents_[from]) && !(item && game_.is_switch(game_.legend.content(*item))))
        continue;
      for (const Cell to : gate.cells) {
        if (can_end_at(to)) wires.push_back({from, to});
      }
      if (level_.wires.size() + wires.size() > kMostWires)
        throw InputError({drawing_.file}, "the switches and gates cover too many cells; draw them smaller");
    }
    return wires;
  }

 private:
  bool can_end_at(Cell cell) const {
    // The games' own files have switches that are wired to all sorts of things.
    if (is_exported(drawing_)) return true;
    if (!game_.is_gate(contents_[cell]))
      return contents_[cell] ==
             game_.legend.content(level_.tiles[cell], game_.legend.things()[game_.exit.entity].symbol);
    const Cell below = cell + Offset{0, 1};
    return !(game_.locks && game_.locks->tall_gates && contents_.contains(below) &&
             game_.is_gate(contents_[below]));
  }

  const Level& level_;
  const Drawing& drawing_;
  const Game& game_;
  Grid<Content> contents_;
};

}  // namespace

void read_wires(Reading& reading, const Drawing& drawing, const Game& game) {
  const std::vector<MapPart>& parts = reading.objects;
  std::map<std::string, std::size_t> by_id;
  for (std::size_t at = 0; at < parts.size(); ++at) by_id.try_emplace(parts[at].object->id, at);
  by_id.erase("");
  WireReader reader(reading.level, drawing, game);
  for (std::size_t holder = 0; holder < parts.size(); ++holder) {
    for (const ObjectLink& link : parts[holder].object->links) {
      const auto target = by_id.find(link.id);
      if (target == by_id.end()) continue;
      std::vector<Wire> wires = reader.between(parts[holder], parts[target->second]);
      if (wires.empty()) wires = reader.between(parts[target->second], parts[holder]);
      std::vector<Wire>& all = reading.level.wires;
      // Some editors keep a reference at both ends.
      const auto is_its_echo = [&](const WiredLink& other) {
        return other.holder == target->second && other.target == holder;
      };
      if (std::none_of(reading.links.begin(), reading.links.end(), is_its_echo))
        all.insert(all.end(), wires.begin(), wires.end());
      if (!wires.empty()) reading.links.push_back({holder, target->second, &link, std::move(wires)});
    }
  }
}

}  // namespace levelwright
