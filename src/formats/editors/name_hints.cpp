#include "formats/editors/name_hints.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace levelwright {
namespace {

/// What words in a name suggest. The first row that has one of them counts.
constexpr std::array<std::pair<std::string_view, std::string_view>, 17> kHints{{
    {"mover", "movingplatform platformmoving"},
    {"", "background bg back decor decoration decorations moving shadow shadows parallax"},
    {"mover", "mover lift elevator"},
    {"teleporter", "teleporter teleport warp"},
    {"spikes", "spike lava kill killing death deadly hazard acid trap thorn hurt damage danger"},
    {"ladder", "ladder climbable climb vine"},
    {"spring", "spring bumper trampoline bouncer"},
    {"flyer", "fly flie flyer bat bird"},
    {"enemy", "enemy enemie mob monster slime foe"},
    {"coin", "coin gem chest treasure diamond pickup"},
    {"start", "player start hero"},
    {"exit", "exit goal finish end"},
    {"key", "key"},
    {"switch", "switch button lever"},
    {"gate", "gate"},
    {"platform", "oneway semisolid"},
    {"solid",
     "collision collide collider collidable solid block blocker blocking obstacle barrier floor ground wall "
     "terrain dirt stone rock platform"},
}};

/// "mainPlayer" and "Player_start" come apart into their words, in lower case.
std::vector<std::string> words_in(const std::string& name) {
  std::vector<std::string> words{""};
  for (std::size_t at = 0; at < name.size(); ++at) {
    const auto letter = static_cast<unsigned char>(name[at]);
    if (std::isalpha(letter) == 0 ||
        (at > 0 && std::isupper(letter) != 0 && std::islower(static_cast<unsigned char>(name[at - 1])) != 0))
      words.emplace_back();
    if (std::isalpha(letter) != 0) words.back() += static_cast<char>(std::tolower(letter));
  }
  for (std::size_t at = words.size() - 1; at > 0; --at) words.push_back(words[at - 1] + words[at]);
  return words;
}

}  // namespace

std::string_view guess_from_name(const std::string& name) {
  const std::vector<std::string> words = words_in(name);
  for (const auto& [thing, hints] : kHints) {
    for (const std::string_view hint : split(hints, ' ')) {
      const auto is_hint = [&](const std::string& word) {
        return word == hint || word == std::string(hint) + "s";
      };
      if (std::any_of(words.begin(), words.end(), is_hint)) return thing;
    }
  }
  return "";
}

bool is_called_collision(const std::string& name) {
  const std::vector<std::string> words = words_in(name);
  return std::any_of(words.begin(), words.end(),
                     [](const std::string& word) { return word.starts_with("colli") || word == "physics"; });
}

}  // namespace levelwright
