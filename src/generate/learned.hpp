#pragma once

#include "generate/generator.hpp"
#include "learn/model.hpp"

namespace levelwright {

/// With a `sketch`, it fills that one's "you decide" cells, and has no size of its own.
Generator learned_generator(Model model, std::optional<Level> sketch, Tier tier);

/// One that can only be listed, with the parameters that do not depend on the training levels.
Generator untrained_generator(Learner learner);

/// Those of `train`.
Parameters training_parameters();
TrainOptions train_options_of(const Values& values);

}  // namespace levelwright
