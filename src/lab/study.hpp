#pragma once

#include "lab/sampling.hpp"
#include "learn/model.hpp"

// How much training data a generator needs (Snodgrass, Summerville and Ontañón, sections 4.2 to 4.5).

namespace levelwright {

/// The lengths of the copies that plagiarism is measured for, in columns.
inline constexpr std::array<std::size_t, 6> kCopyLengths{2, 4, 6, 8, 12, 16};

/// Of a set of levels.
struct SetMeasures {
  std::size_t levels = 0;
  Measure volume = {};
  /// The mean over groups as large as the training set. Fewer levels get wider kernels, so only this can be
  /// held against that set's own.
  Measure group_volume = {};
  std::array<double, kCopyLengths.size()> plagiarism = {};  // means
  double completable = 0;                                   // a share
};

/// A generator that has learnt from the first so many levels, or from the first columns of the first.
struct StudyPoint {
  bool is_richest_first = true;
  std::size_t levels = 1;
  int columns = 0;  // 0 for all
  SetMeasures made = {};

  std::string label() const;
};

struct Study {
  Learner learner = Learner::markov;
  std::vector<std::pair<std::string, double>> entropies = {};  // of the levels, the highest first
  std::vector<std::string> volume_of = {};                     // the metrics that vary among them
  SetMeasures originals = {};                                  // each held against the others
  std::vector<StudyPoint> points = {};

  /// The fewest levels with which the volume comes to `kEnough` of its mean over the largest third of the
  /// sets, and the rest of the sets stay there on the whole. Nothing if those sets have not been measured.
  std::optional<std::size_t> enough(bool is_richest_first) const;
  /// In both orders; nothing if only the largest third gets there, so that more levels may still help.
  std::optional<std::size_t> enough() const;

  static constexpr double kEnough = 0.9;
};

struct StudyOptions {
  Learner learner = Learner::markov;
  TrainOptions training = {};
  std::size_t count = 1000;  // levels from each generator
  std::uint64_t seed = 1;
};

/// In the order in which `run_study` measures them. Past 30 levels, the sets grow by a fifth.
std::vector<StudyPoint> plan_study(const Examples& examples);

/// A stop leaves out the points that are not done. Progress is told of each point.
Study run_study(const Examples& examples, const StudyOptions& options, const Run& run);

std::string plot_study(const Study& study);

}  // namespace levelwright
