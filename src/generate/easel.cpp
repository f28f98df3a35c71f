#include "generate/easel.hpp"

namespace levelwright {

Easel::Easel(Model model, std::optional<Level> sketch, Tier tier)
    : model_(std::move(model)),
      alphabet_(model_.examples.alphabet()),
      sketch_(std::move(sketch)),
      tier_(tier) {
  // A fault of the sketch or the examples is one fault, not one for each level.
  Random random(0);
  const std::optional<RoomRules>& rooms = examples().game->rooms;
  canvas({rooms ? 100 * rooms->width : 100, rooms ? 3 * rooms->height : 20}, random);
}

std::string Easel::format() const {
  if (!sketch_) return examples().format;
  const std::string& own = sketch_->origin.format;
  return own == "sketch" || own == examples().format ? own : kWidestTextFormat;
}

bool Easel::needs_no_marks() const {
  const std::vector<ExampleLevel>& levels = examples().levels;
  return !examples().game->rooms && std::none_of(levels.begin(), levels.end(), [](const ExampleLevel& level) {
    return level.start || level.exit;
  });
}

Parameters Easel::with_sizes(Parameters own, int usual_width) const {
  constexpr int kWidest = 2000;
  if (sketch_) return own;
  own.push_back(Parameter::size("width", "columns", std::min(8, usual_width), std::max(kWidest, usual_width),
                                usual_width));
  const int height = examples().height();
  own.push_back(Parameter::size("height", "rows", std::min(3, height), std::max(200, height), height));
  return own;
}

Size Easel::size_in(const Values& values) const {
  if (sketch_) return {sketch_->tiles.width(), sketch_->tiles.height()};
  return {static_cast<int>(values[values.size() - 2]), static_cast<int>(values.back())};
}

Canvas Easel::canvas(Size size, Random& random) const {
  return sketch_ ? Canvas(examples(), alphabet_, *sketch_, tier_)
                 : Canvas(examples(), alphabet_, size, tier_, random);
}

}  // namespace levelwright
