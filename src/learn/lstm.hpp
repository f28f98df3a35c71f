#pragma once

#include "learn/canvas.hpp"
#include "learn/network.hpp"

// Levels as a network reads them (Snodgrass, Summerville and Ontañón, section 3.3): in columns that go up and
// down by turns. At its top, a column has one depth mark for each ten columns before it.

namespace levelwright {

/// The tokens that follow those of the tiles.
struct Punctuation {
  static constexpr std::size_t kCount = 3;

  explicit Punctuation(const Alphabet& alphabet)
      : column_end(static_cast<Token>(alphabet.size())),
        level_end(static_cast<Token>(column_end + 1)),
        depth(static_cast<Token>(column_end + 2)) {}

  Token column_end;
  Token level_end;  // which also comes before a level
  Token depth;
};

std::vector<Token> snake_through(const Grid<Kind>& kinds, const Alphabet& alphabet,
                                 bool first_goes_up = true);

/// Each level both ways round, since a column looks the same whichever way it is met.
NetworkLesson lesson_from(std::span<const ExampleLevel> levels, const Alphabet& alphabet);

/// In training, each level follows another. So it reads the end of one first, or it would start out lost.
NetworkRun warmed_up(const Network& network, const ExampleLevel& learnt, const Alphabet& alphabet);

/// The mean of -ln(chance) over the tiles, as `MarkovChain::loss_on` gives it.
double network_loss_on(std::span<const ExampleLevel> levels, const NetworkRun& start,
                       const Alphabet& alphabet);

struct NetworkOptions {
  double temperature = 1;  // above 0; lower keeps to likelier tiles
  int shortest = 0;        // columns; from these on the network may end the level, unless it is 0
};

/// Fills the canvas, after the first three columns of `primer` if that is given. The result may be narrower.
Grid<Kind> sample_network(NetworkRun run, const Canvas& canvas, const ExampleLevel* primer,
                          const NetworkOptions& options, Random& random);

}  // namespace levelwright
