#pragma once

#include "cli/loader.hpp"
#include "learn/model.hpp"

// What the commands that learn from levels share.

namespace levelwright::cli {

Option pad_option();
Option sketch_option();
Option train_option();
Option you_decide_option();

std::optional<Learner> learner_named(const std::string& name);
/// Whether it names a learner or a model's file.
bool is_learned(const std::string& name);

/// Throws unless all can be read, since a model of only some would pass for the one that was asked for.
Examples read_examples(const std::vector<std::string>& operands, const Arguments& arguments);

/// From --set.
TrainOptions training_options(Learner learner, const Arguments& arguments);
/// With a bar. Ctrl-C ends it with what has been learnt.
Training train_in_view(Learner learner, Examples examples, TrainOptions options, const Arguments& arguments);

/// From its file, or else trained now on the levels of --train.
Model model_named(const std::string& name, const Arguments& arguments);

/// That of --sketch, with the marks of --you-decide.
std::optional<Level> read_sketch(const Arguments& arguments, const Game& game);

}  // namespace levelwright::cli
