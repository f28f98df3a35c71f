#include "formats/editors/wiring.hpp"

#include <fmt/format.h>

#include "formats/editors/meaning.hpp"
#include "formats/editors/object_index.hpp"
#include "formats/key_wires.hpp"
#include "graph/terrain.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostWires = 100'000;

Content content_of_part(const MapPart& part, const Game& game) {
  const Legend& legend = game.legend;
  return legend.thing(part.symbol).is_entity ? legend.content(legend.blank(), part.symbol)
                                             : legend.content(part.symbol);
}

bool is_key_part(const MapPart& part, const Game& game) {
  return game.is_opener(content_of_part(part, game)) && !game.is_switch(content_of_part(part, game));
}

class WireReader {
 public:
  WireReader(const Level& level, const Drawing& drawing, const Game& game)
      : level_(level), drawing_(drawing), game_(game), contents_(contents_of(level, game.legend)) {}

  std::vector<Wire> between(const MapPart& switch_part, const MapPart& gate) {
    std::vector<Wire> wires;
    for (const Cell from : switch_part.cells) {
      const std::optional<Symbol> item = level_.item_at(from);
      const bool is_key = is_key_part(switch_part, game_);
      if (!is_key && !game_.is_switch(contents_[from]) &&
          !(item && game_.is_switch(game_.legend.content(*item))))
        continue;
      for (const Cell to : gate.cells) {
        if (is_key ? joins_key_and_door({from, to}, level_, game_) : can_end_at(to))
          wires.push_back({from, to});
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

/// A key with no name opens any door, so keys and doors lack a partner only where both have names.
void warn_of_lone_names(const std::map<std::string, std::vector<const MapPart*>>& by_label, const Game& game,
                        Reading& reading) {
  std::set<Cell> wired;
  for (const Wire& wire : reading.level.wires) wired.insert({wire.from, wire.to});
  const auto sort_of = [&](const MapPart& part) -> std::pair<std::string_view, std::string_view> {
    const Content content = content_of_part(part, game);
    if (game.is_switch(content)) return {"switch", "gate"};
    if (game.is_gate(content)) return {"gate", "switch"};
    if (game.is_opener(content)) return {"key", "door"};
    if (game.is_barrier(content)) return {"door", "key"};
    return {};
  };
  std::set<std::string_view> expected{"switch", "gate"};
  for (const auto& [label, parts] : by_label) {
    for (const MapPart* part : parts) {
      if (!label.empty()) expected.insert(sort_of(*part).first);
    }
  }
  for (const auto& [label, parts] : by_label) {
    for (const MapPart* part : parts) {
      const std::string_view partner = sort_of(*part).second;
      if (partner.empty() || !expected.contains(partner) ||
          (label.empty() && (partner == "key" || partner == "door")) ||
          std::any_of(part->cells.begin(), part->cells.end(),
                      [&](Cell cell) { return wired.contains(cell); }))
        continue;
      warn_of_object(
          *part->object,
          label.empty()
              ? fmt::format("has no {}, so it is wired to nothing; give it that of its {}", game.map.wire_by,
                            partner)
              : fmt::format("is wired to nothing, since no {} has the {} \"{}\"; give both the same", partner,
                            game.map.wire_by, label),
          reading);
    }
  }
}

void wire_by_labels(WireReader& reader, const Drawing& drawing, const Game& game, Reading& reading) {
  std::map<std::string, std::vector<const MapPart*>> by_label;
  for (const MapPart& part : reading.objects) {
    const Content content = content_of_part(part, game);
    if (game.is_opener(content) || game.is_barrier(content) ||
        game.legend.index_of(part.symbol) == game.exit.entity)
      by_label[label_of(part.object->traits, game.map.wire_by, drawing)].push_back(&part);
  }
  std::set<Wire> known(reading.level.wires.begin(), reading.level.wires.end());
  for (const auto& [label, parts] : by_label) {
    if (label.empty()) continue;
    const auto opens = [&](const MapPart* part) { return game.is_opener(content_of_part(*part, game)); };
    std::vector<const MapPart*> openers;
    std::vector<const MapPart*> barriers;
    std::partition_copy(parts.begin(), parts.end(), std::back_inserter(openers), std::back_inserter(barriers),
                        opens);
    if (openers.size() * barriers.size() > kMostWires)
      throw InputError({drawing.file},
                       fmt::format("{} switches and gates have the {} \"{}\"; give fewer the same",
                                   parts.size(), game.map.wire_by, label));
    for (const MapPart* opener : openers) {
      for (const MapPart* barrier : barriers) {
        for (const Wire& wire : reader.between(*opener, *barrier)) {
          reading.named_wires.insert(wire);
          if (known.insert(wire).second) reading.level.wires.push_back(wire);
        }
      }
    }
  }
  warn_of_lone_names(by_label, game, reading);
}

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
  if (!game.map.wire_by.empty()) wire_by_labels(reader, drawing, game, reading);
}

}  // namespace levelwright
