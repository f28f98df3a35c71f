#include "formats/prince/tiles.hpp"

namespace levelwright::prince {
namespace {

constexpr std::string_view kByType = "._^|G=-!Iie~:m,+[]xt#bs()Yvw{}T#";
constexpr std::string_view kPotions = "ehHfupo";  // by modifier
constexpr int kGateType = 4;
constexpr int kPotionType = 10;
constexpr int kLooseType = 11;
constexpr int kNeverFalls = 32;  // a bit of the tile's byte
constexpr int kGateOpen = 1;
constexpr int kGateShut = 2;

}  // namespace

Symbol symbol_at(const Record& record, Spot spot) {
  const int tile = record.at(Record::tile_at(spot));
  const int type = tile & 31;
  // The game prepares modifiers only in the rooms that it has counted.
  const int modifier =
      spot.room <= record.at(Record::kRoomCountAt) ? record.at(Record::modifier_at(spot)) : 0;
  if (type == kGateType && modifier == kGateOpen) return 'g';
  if (type == kLooseType && (tile & kNeverFalls) != 0) return '%';
  if (type == kPotionType && modifier < std::ssize(kPotions))
    return symbol_of(kPotions[static_cast<std::size_t>(modifier)]);
  return symbol_of(kByType[static_cast<std::size_t>(type)]);
}

void set_symbol(Record& record, Spot spot, Symbol symbol) {
  const auto set = [&](std::size_t tile, std::size_t modifier) {
    record.set(Record::tile_at(spot), static_cast<int>(tile));
    record.set(Record::modifier_at(spot), static_cast<int>(modifier));
  };
  if (symbol == 'G' || symbol == 'g') return set(kGateType, symbol == 'g' ? kGateOpen : kGateShut);
  if (symbol == '%') return set(kLooseType | kNeverFalls, 0);
  if (is_among(symbol, kPotions)) return set(kPotionType, kPotions.find(letter_of(symbol)));
  const std::size_t type = kByType.find(letter_of(symbol));
  set(type == std::string_view::npos ? 0 : type, 0);
}

std::vector<int> chain_of(const Record& record, Spot spot) {
  std::vector<int> chain{record.at(Record::modifier_at(spot))};
  while (!record.event(chain.back()).is_last && chain.back() + 1 < kEvents) chain.push_back(chain.back() + 1);
  return chain;
}

std::array<bool, kEvents> used_events(const Record& record) {
  std::array<bool, kEvents> used{};
  for (int index = 0; index < kRooms * kRoomCells; ++index) {
    const Spot spot{index / kRoomCells + 1, index % kRoomCells};
    if (!is_button(symbol_at(record, spot))) continue;
    for (const int number : chain_of(record, spot)) used.at(static_cast<std::size_t>(number)) = true;
  }
  return used;
}

}  // namespace levelwright::prince
