#include "studio/shelf.hpp"

#include <fmt/format.h>

namespace levelwright::studio {

GameSpec GameSpec::from(const Field& field) {
  GameSpec spec{field.at("name").text()};
  for (const auto& [path, text] : field.entries("files"))
    spec.files[std::filesystem::path(path).lexically_normal()] = text.text();
  return spec;
}

std::string fingerprint(const FileSet& files, const std::string& more) {
  // FNV-1a, since the page stores the result, and std::hash may change.
  std::uint64_t hash = 0xCBF29CE484222325;
  const auto add = [&](std::string_view bytes) {
    for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
    hash = (hash ^ bytes.size()) * 0x100000001B3;
  };
  for (const auto& [path, bytes] : files) {
    add(path);
    add(bytes);
  }
  add(more);
  return fmt::format("{:016x}", hash);
}

template <typename Item, typename Matches>
std::shared_ptr<const Item> Shelf::take(Recent<Item>& items, Matches matches) {
  const std::scoped_lock lock(mutex_);
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const auto& item) { return matches(*item); });
  if (found == items.end()) return nullptr;
  items.splice(items.begin(), items, found);
  return items.front();
}

template <typename Item>
void Shelf::put(Recent<Item>& items, std::shared_ptr<const Item> item) {
  constexpr std::size_t kMostKept = 8;
  const std::scoped_lock lock(mutex_);
  items.push_front(std::move(item));
  if (items.size() > kMostKept) items.pop_back();
}

std::shared_ptr<const ShelvedGame> Shelf::game(const GameSpec& spec) {
  if (auto known = take(games_, [&](const ShelvedGame& kept) { return kept.spec == spec; })) return known;
  const FileScope scope(spec.files);
  Game game = load_game(spec.name);
  auto loaded = std::make_shared<const ShelvedGame>(ShelvedGame{spec, std::move(game), scope.files_read()});
  // Some faults show only in compiling.
  loaded->game.moves(Tier::normal);
  put(games_, loaded);
  return loaded;
}

std::shared_ptr<const Original> Shelf::original(const std::string& id) {
  auto known = take(originals_, [&](const Original& kept) { return kept.id == id; });
  if (!known) throw UnknownOriginal();
  return known;
}

void Shelf::keep(std::shared_ptr<const Original> original) {
  put(originals_, std::move(original));
}

}  // namespace levelwright::studio
