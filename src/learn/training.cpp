#include <cmath>

#include "learn/chain.hpp"
#include "learn/lstm.hpp"
#include "learn/model.hpp"

namespace levelwright {

Training train(Learner learner, Examples examples, const TrainOptions& options) {
  Training training{{learner, std::move(examples)}};
  if (learner != Learner::lstm) return training;
  const std::vector<ExampleLevel>& levels = training.model.examples.levels;
  const Alphabet alphabet = training.model.examples.alphabet();

  // Those that are kept back are spread evenly, since neighbours tend to be alike.
  const std::size_t count =
      std::min(levels.size() - 1,
               static_cast<std::size_t>(std::lround(options.held_out * static_cast<double>(levels.size()))));
  std::vector<ExampleLevel> learnt;
  std::vector<ExampleLevel> unseen;
  for (std::size_t at = 0; at < levels.size(); ++at)
    (unseen.size() < count && at == (2 * unseen.size() + 1) * levels.size() / (2 * count) ? unseen : learnt)
        .push_back(levels[at]);

  NetworkLesson lesson = lesson_from(learnt, alphabet);
  // Little data still takes this many steps to learn how high a column is.
  constexpr std::size_t kFewestStepsAnEpoch = 5;
  lesson.steps = static_cast<std::size_t>(options.epochs) *
                 std::max(kFewestStepsAnEpoch,
                          lesson.tokens.size() / (NetworkLesson::kSequence * NetworkLesson::kLanes));
  lesson.shape.layers = static_cast<std::size_t>(options.layers);
  lesson.shape.cells = static_cast<std::size_t>(options.cells);
  lesson.dropout = options.dropout;
  lesson.seed = options.seed;
  lesson.threads = options.threads;
  lesson.goes_on = [&] { return options.goes_on(lesson.steps); };
  TrainedNetwork trained = train_network(lesson);
  training.model.network = std::move(trained.network);
  training.steps = trained.steps;
  if (unseen.empty()) return training;
  for (const ExampleLevel& level : unseen) training.held_out.push_back(level.name);
  training.loss = network_loss_on(unseen, warmed_up(training.model.network, learnt[0], alphabet), alphabet);
  training.chain_loss = MarkovChain(learnt, alphabet).loss_on(unseen);
  return training;
}

}  // namespace levelwright
