#pragma once

#include "generate/parameter.hpp"
#include "learn/canvas.hpp"
#include "learn/model.hpp"

namespace levelwright {

/// What the generators that learn have in common: a model, and the canvas that their last parameters give.
class Easel {
 public:
  Easel(Model model, std::optional<Level> sketch, Tier tier);

  const Model& model() const { return model_; }
  const Examples& examples() const { return model_.examples; }
  const Alphabet& alphabet() const { return alphabet_; }
  Tier tier() const { return tier_; }
  /// One that holds all that its levels can have; empty for none in particular.
  std::string format() const;
  bool has_sketch() const { return sketch_.has_value(); }
  /// Whether the start and the exit are left to the tiles, so that any width will do.
  bool needs_no_marks() const;

  /// `own`, and then the width and the height unless there is a sketch.
  Parameters with_sizes(Parameters own, int usual_width) const;
  Size size_in(const Values& values) const;
  Canvas canvas(Size size, Random& random) const;

 private:
  Model model_;
  Alphabet alphabet_;
  std::optional<Level> sketch_;
  Tier tier_;
};

}  // namespace levelwright
