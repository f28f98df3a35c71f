#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "level/level.hpp"
#include "pattern/classes.hpp"

namespace levelwright {

class Yaml;

/// The pictures that views can draw a thing as.
enum class Shape : std::uint8_t {
  none,
  ground,
  block,
  brick,
  prize,
  hidden,
  platform,
  backdrop,
  pipe,
  cannon,
  coin,
  plant,
  spikes,
  ladder,
  walker,
  shelled,
  spiny,
  start,
  flag,
  slab,
  loose,
  pillar,
  torch,
  gate,
  button,
  door,
  potion,
  blades,
  curtain,
  key,
  guard,
  rope,
  spring,
  lever,
  bars,
  locked,
  dart,
  chest,
  zone,
  bush,
  lamp,
  fence,
};

struct Look {
  Shape shape = Shape::none;
  std::uint32_t colour = 0x808080;  // 0xRRGGBB
  bool wings = false;
};

inline std::uint32_t darker(std::uint32_t colour) {
  return (colour >> 1U & 0x7F7F7FU) + (colour >> 2U & 0x3F3F3FU);
}

/// A kind of tile or entity.
struct Thing {
  std::string name;
  std::string symbols;  // its letters: all are read, and the first that a format holds is written
  Symbol symbol = 0;    // the first of them, or else a code; 0 for a tile that is only found outside levels
  bool is_entity = false;
  Look look;
  Symbol stands_on = 0;  // for an entity: the tile behind it, where a file does not say
  Size size = {};        // of an entity
};

/// A game's tiles and entities, and the named classes of cells that rules are written in.
class Legend {
 public:
  Legend() = default;
  /// Reads `tiles`, `entities` and `classes` from a game file.
  explicit Legend(const Yaml& game);

  const std::vector<Thing>& things() const { return things_; }
  /// Each thing's letters, or else its code.
  std::u16string symbols() const;
  /// The first tile: what an unknown symbol counts as.
  Symbol blank() const { return things_[0].symbol; }
  bool knows(Symbol symbol) const { return slots_[slot(symbol)].is_known; }
  std::size_t index_of(Symbol symbol) const { return slots_[slot(symbol)].thing; }
  const Thing& thing(Symbol symbol) const { return things_[index_of(symbol)]; }

  /// The index in `things()` of the one that `name` names.
  std::size_t find(const Yaml& name) const;
  std::size_t find_tile(const Yaml& name) const;
  /// The first tile of a class that a level can hold, or else its first tile of all. Nothing if no class of
  /// tiles has the name, or a thing has.
  std::optional<std::size_t> first_tile_of_class(std::string_view name) const;
  /// The thing of that name, if a level can hold it; else null.
  const Thing* thing_named(std::string_view name) const;

  Content content(Symbol tile) const { return slots_[slot(tile)].content; }
  Content content(Symbol tile, std::optional<Symbol> entity) const;
  Content content_of_tile(std::size_t thing) const { return static_cast<Content>(thing * entity_slots()); }

  /// Works out a class such as "solid or platform" or "open and not entity". A list means "or".
  ContentSet evaluate(const Yaml& expression) const;

 private:
  /// What a symbol stands for.
  struct Slot {
    bool is_known = false;
    std::uint16_t thing = 0;
    Content content = 0;
  };
  static constexpr std::size_t kLetterSlots = 128;

  static std::size_t slot(Symbol symbol) {
    return symbol < kLetterSlots                         ? symbol
           : symbol >= kFirstCode && symbol <= kLastCode ? symbol - kFirstCode + kLetterSlots
                                                         : 0;
  }
  std::size_t entity_slots() const { return things_.size() - tile_count_ + 1; }

  void add_things(const Yaml& section, bool are_entities);
  void give_codes(const Yaml* outside);
  void define_things_as_classes();
  void define_classes(const Yaml& section);
  void require_free_name(const Yaml& entry) const;
  const ContentSet& named(std::string_view name, const Yaml& where) const;
  ContentSet evaluate_words(const Yaml& expression) const;

  std::vector<Thing> things_;  // tiles, then entities
  std::size_t tile_count_ = 0;
  std::vector<Slot> slots_{kLetterSlots + kLastCode - kFirstCode + 1};
  std::map<std::string, ContentSet, std::less<>> classes_;
};

}  // namespace levelwright
