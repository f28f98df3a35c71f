#include <iostream>
#include <levelwright/levelwright.hpp>

namespace lw = levelwright::v1;

int main() {
  const lw::Game game = lw::Game::load("mario");
  std::string rows;
  for (int row = 0; row < 10; ++row) rows += std::string(80, row < 8 ? '-' : 'X') + '\n';
  lw::Level level = lw::Level::parse(rows, game);
  level.set({1, 7}, 'M');
  level.set({78, 7}, 'F');

  const std::optional<lw::Enhanced> result = lw::enhance(level, {.target = "25", .seed = 7});
  if (!result) return 1;  // the level could not be finished to begin with
  std::cout << result->level.bytes();
  std::cerr << result->edits.size() << " edits, difficulty " << result->after << '\n';
  return result->reached ? 0 : 3;
}
