#include "generate/learned.hpp"

#include "generate/constraint.hpp"
#include "learn/lstm.hpp"
#include "learn/markov.hpp"

namespace levelwright {
namespace {

Parameters markov_parameters() {
  using Type = Parameter::Type;
  return {{"look_ahead", "tiles that have to follow without an unseen state", Type::integer, 0, 5, 3},
          {"bands", "of rows, each with a chain of its own; 0 for one a row", Type::integer, 0, 32, 0},
          Parameter::boolean("resample", "until it can be finished and nothing is malformed", true),
          Parameter::boolean("mend_soft_locks", "then also resample soft-locks, as far as that helps", true)};
}

Parameters lstm_parameters() {
  return {{"temperature", "lower keeps to likelier tiles", Parameter::Type::number, 0.2, 2, 1},
          Parameter::boolean("may_end", "whether the network may end the level, from half of its width on",
                             false)};
}

class Chains {
 public:
  const MarkovChain& with_bands(int bands, const Easel& easel) {
    const std::scoped_lock lock(mutex_);
    return chains_.try_emplace(bands, easel.examples().levels, easel.alphabet(), bands).first->second;
  }

 private:
  std::mutex mutex_;
  std::map<int, MarkovChain> chains_;
};

void set_up_markov(const std::shared_ptr<const Easel>& easel, Generator& generator) {
  generator.parameters = easel->with_sizes(generator.parameters, easel->examples().median_width());
  generator.make = [easel, chains = std::make_shared<Chains>()](const Values& values, std::uint64_t seed) {
    Random random(seed);
    const auto canvas = [&] { return easel->canvas(easel->size_in(values), random); };
    return make_with_chain(chains->with_bands(static_cast<int>(values[1]), *easel), canvas,
                           {static_cast<int>(values[0]), values[2] != 0, values[3] != 0}, random);
  };
}

void set_up_lstm(const std::shared_ptr<const Easel>& easel, Generator& generator) {
  generator.parameters = easel->with_sizes(generator.parameters, easel->examples().median_width());
  // It has learnt to count the rows.
  if (!easel->has_sketch())
    generator.parameters.back().least = generator.parameters.back().most = easel->examples().height();
  generator.make = [easel](const Values& values, std::uint64_t seed) {
    Random random(seed);
    const Size size = easel->size_in(values);
    if (size.rows != easel->examples().height())
      throw InputError("the network has learnt levels of " + std::to_string(easel->examples().height()) +
                       " rows; give the sketch that height");
    const Canvas canvas = easel->canvas(size, random);
    const std::vector<ExampleLevel>& levels = easel->examples().levels;
    const bool may_end = values[1] != 0 && !easel->has_sketch() && easel->needs_no_marks();
    const Grid<Kind> kinds =
        sample_network(warmed_up(easel->model().network, levels[0], easel->alphabet()), canvas,
                       easel->has_sketch() ? nullptr : &levels[random.below(levels.size())],
                       {values[0], may_end ? size.columns / 2 : 0}, random);
    const Canvas used =
        kinds.width() == size.columns ? canvas : easel->canvas({kinds.width(), size.rows}, random);
    return used.level_of(used.symbols_of(kinds));
  };
}

void set_up_constraint(Easel easel, Generator& generator) {
  const auto maker = std::make_shared<ConstraintMaker>(std::move(easel));
  generator.parameters = maker->parameters();
  generator.make = [maker](const Values& values, std::uint64_t seed) {
    Solution solution = maker->solve(values, seed);
    if (solution.outcome != Solution::Outcome::solved) throw Unsolved(solution);
    return std::move(solution.level);
  };
}

}  // namespace

Generator untrained_generator(Learner learner) {
  Generator generator;
  generator.name = generator.source = kLearnerNames.at(static_cast<std::size_t>(learner));
  generator.metrics = {"linearity", "leniency", "enemy_sparsity"};
  switch (learner) {
    case Learner::markov:
      generator.title = "a multi-dimensional Markov chain";
      generator.parameters = markov_parameters();
      break;
    case Learner::constraint:
      generator.title = "tile patterns, solved with exact counts";
      generator.metrics = {"density", "hazard_count", "interestingness"};
      generator.parameters = ConstraintMaker::fixed_parameters();
      break;
    case Learner::lstm:
      generator.title = "a recurrent network";
      generator.parameters = lstm_parameters();
      break;
  }
  return generator;
}

Generator learned_generator(Model model, std::optional<Level> sketch, Tier tier) {
  const Learner learner = model.learner;
  Generator generator = untrained_generator(learner);
  generator.game = model.examples.game;
  Easel easel(std::move(model), std::move(sketch), tier);
  generator.format = easel.format();
  if (learner == Learner::constraint) {
    set_up_constraint(std::move(easel), generator);
  } else {
    (learner == Learner::markov ? set_up_markov : set_up_lstm)(std::make_shared<Easel>(std::move(easel)),
                                                               generator);
  }
  return generator;
}

Parameters training_parameters() {
  using Type = Parameter::Type;
  const TrainOptions usual;
  return {{"layers", "", Type::integer, 1, 4, 1.0 * usual.layers},
          {"cells", "", Type::integer, 4, 1024, 1.0 * usual.cells},
          {"epochs", "", Type::integer, 1, 10000, 1.0 * usual.epochs},
          {"dropout", "", Type::number, 0, 0.95, usual.dropout},
          {"held_out", "", Type::number, 0, 0.5, 0.15}};
}

TrainOptions train_options_of(const Values& values) {
  return {static_cast<int>(values[0]), static_cast<int>(values[1]), static_cast<int>(values[2]), values[3],
          values[4]};
}

}  // namespace levelwright
