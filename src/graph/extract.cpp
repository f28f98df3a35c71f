#include "graph/extract.hpp"

#include <map>
#include <utility>

#include "graph/chasms.hpp"
#include "graph/move_pricer.hpp"

namespace levelwright {
namespace {

class Extractor {
 public:
  Extractor(const Terrain& terrain, const Game& game, const Moves& moves)
      : terrain_(terrain),
        board_(terrain.board),
        game_(game),
        moves_(moves),
        pricer_(game),
        chasms_(board_),
        matched_(std::max(moves.standing.moves.size(), moves.airborne.moves.size())),
        matched_moves_(matched_.size() / 64 + 1) {}

  MovementGraph run() {
    number_vertices();
    if (board_.is(ClassId::goal, terrain_.start) && start_ != exit_) {
      edges_.push_back({start_, exit_});
    } else if (result_.starts_in_air) {
      match_strip(moves_.airborne, board_.sheet_of(terrain_.start), terrain_.start, 1);
    }
    for (const Sheet& sheet : board_.sheets()) {
      Board::for_each_strip(sheet.room(), [&](Cell first, int count) {
        // Play ends in a goal column, but an exit in one cell can be walked past.
        const Strip ended = game_.exit.whole_column ? sheet.strip(ClassId::goal, first) : 0;
        const Strip anchors = sheet.strip(ClassId::standing, first) & ~ended & first_bits(count);
        if (anchors != 0) match_strip(moves_.standing, sheet, first, anchors);
      });
    }
    result_.graph = Graph(result_.cells.size(), std::move(edges_), start_, exit_);
    return std::move(result_);
  }

 private:
  struct Site {
    const MoveSet& set;
    const Sheet& sheet;
    Cell first;
  };

  void number_vertices() {
    result_.rooms = board_.rooms();
    result_.moves = &moves_;
    result_.starts_in_air = !board_.is(ClassId::standing, terrain_.start);
    result_.exit_is_column = game_.exit.whole_column;
    PerVertex<Cell>& cells = result_.cells;
    cells = {terrain_.start, terrain_.exit};
    for (const Sheet& sheet : board_.sheets()) {
      Board::for_each_strip(sheet.room(), [&](Cell first, int count) {
        for_each_bit(sheet.strip(ClassId::standing, first) & first_bits(count), [&](int bit) {
          cells.push_back(first + Offset{bit, 0});
        });
      });
    }
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());

    result_.vertex_of = Grid<VertexId>(board_.width(), board_.height(), kNoVertex);
    narrowness_.reserve(cells.size());
    for (const VertexId vertex : VertexRange{cells.size()}) {
      result_.vertex_of[cells[vertex]] = vertex;
      narrowness_.push_back(narrowness_at(cells[vertex]));
    }
    start_ = result_.vertex_of[terrain_.start];
    exit_ = result_.vertex_of[terrain_.exit];
  }

  /// 2 on a ledge of one cell, 1 on a ledge of two, else 0.
  std::uint8_t narrowness_at(Cell cell) const {
    const Strip around = board_.sheet_of(cell).clipped_strip(ClassId::standing, cell + Offset{-2, 0});
    if ((around & 0b00100U) == 0 || board_.is(ClassId::goal, cell)) return 0;
    const int left = std::countl_one(static_cast<std::uint8_t>(around << 6U));
    const int right = std::countr_one(around >> 3U);
    return static_cast<std::uint8_t>(std::max(0, 2 - left - right));
  }

  void match_strip(const MoveSet& set, const Sheet& sheet, Cell first, Strip anchors) {
    set.tree.match(sheet, first, anchors, [&](PatternTree::Node node, Strip matching) {
      for (const std::uint32_t move : set.moves_of_node[node].of(set.node_moves)) {
        matched_[move] = matching;
        matched_moves_[move / 64] |= Strip{1} << (move % 64);
      }
    });
    served_.reset(set.reach);
    served_goal_ = 0;
    // Moves are numbered in order of preference, so the first to join two cells keeps them.
    for (std::size_t word = 0; word < matched_moves_.size(); ++word) {
      for_each_bit(std::exchange(matched_moves_[word], 0), [&](int bit) {
        const std::size_t index = word * 64 + static_cast<std::size_t>(bit);
        add_move({set, sheet, first}, set.moves[index], matched_[index]);
      });
    }
  }

  void add_move(const Site& site, const Move& move, Strip anchors) {
    if (move.stretch == Move::kFixed) return add_edges(site, move, 0, anchors);
    match_stretch(site.sheet, site.first, anchors,
                  site.set.stretches[static_cast<std::size_t>(move.stretch)].pattern,
                  [&](int repeats, Strip matching) { add_edges(site, move, repeats, matching); });
  }

  void add_edges(const Site& site, const Move& move, int repeats, Strip anchors) {
    const Offset target = site.set.target(move, repeats);
    if (game_.safe_fall > 0 && target.dy - move.top > game_.safe_fall) return;
    const Cell first_target = site.first + target;
    Strip& served = served_.at(target);
    const bool stands_alone = is_kept_beside_others(move, game_);
    if (!move.to_goal && !stands_alone) anchors &= ~served;
    if (anchors == 0) return;
    const MoveRule& rule = game_.move_rules[move.rule];
    const Strip finishing = anchors & site.sheet.clipped_strip(ClassId::goal, first_target) &
                            ~(stands_alone ? 0 : served_goal_) &
                            (site.sheet.clipped_strip(game_.open, first_target) |
                             site.sheet.clipped_strip(ClassId::standing, first_target));
    Strip landing = 0;
    if (!move.to_goal) {
      landing = anchors & site.sheet.clipped_strip(ClassId::standing, first_target) &
                ~site.sheet.clipped_strip(ClassId::goal, first_target);
      if (rule.arc && !rule.hops && target.dy == 0) landing &= ~on_one_floor(site, target.dx);
      if (!stands_alone) served |= landing;
    }
    if (!stands_alone) served_goal_ |= finishing;
    if ((landing | finishing) == 0) return;

    Strip over_pit = 0;
    site.set.sweeps_any(move, repeats, [&](Offset offset) {
      over_pit |= site.sheet.clipped_strip(ClassId::doomed, site.first + offset);
      return false;
    });
    const MovePricer::Price price = pricer_.price(rule, target);
    const double stretch_ticks =
        repeats == 0 ? 0 : repeats * site.set.stretches[static_cast<std::size_t>(move.stretch)].ticks_each;
    Edge edge{.time = to_amount((move.ticks + stretch_ticks) * game_.tick),
              .move = static_cast<std::int32_t>(&move - site.set.moves.data()),
              .repeats = static_cast<std::uint32_t>(repeats) & 0xFFFFFFFU};
    for_each_bit(landing | finishing, [&](int bit) {
      const Cell from = site.first + Offset{bit, 0};
      edge.from = result_.vertex_of[from];
      edge.to =
          (finishing >> bit & 1U) != 0 ? exit_ : result_.vertex_of[board_.rooms().follow(from, target).cell];
      edge.over_pit = (over_pit >> bit & 1U) != 0;
      edge.narrow_halves = static_cast<std::uint32_t>(narrowness_[edge.from] + narrowness_[edge.to]) & 7U;
      edge.cost = edge.over_pit ? price.over_pit + price.each_narrow_half * edge.narrow_halves +
                                      price.each_chasm * chasms_.under(from, target)
                                : price.safe;
      if (edge.from != edge.to) edges_.push_back(edge);
    });
  }

  /// The anchors from which unbroken floor leads `columns` sideways.
  static Strip on_one_floor(const Site& site, int columns) {
    Strip unbroken = ~Strip{0};
    for (int column = std::min(columns, 0); column <= std::max(columns, 0); ++column) {
      unbroken &= site.sheet.clipped_strip(ClassId::standing, site.first + Offset{column, 0});
    }
    return unbroken;
  }

  /// For each target offset, the anchors of the current strip that already have an edge to it.
  class Served {
   public:
    void reset(const Area& reach) {
      if (near_.area() != Area{{}, Cell{} + (reach.last - reach.first)})
        near_ = Grid<Strip>(reach.width(), reach.height());
      near_.fill(0);
      corner_ = reach.first;
      far_.clear();
    }
    Strip& at(Offset target) {
      const Cell slot{target.dx - corner_.column, target.dy - corner_.row};
      return near_.contains(slot) ? near_[slot] : far_[slot];
    }

   private:
    Cell corner_;
    Grid<Strip> near_;
    std::map<Cell, Strip> far_;  // the ends of long stretches
  };

  const Terrain& terrain_;
  const Board& board_;
  const Game& game_;
  const Moves& moves_;
  MovePricer pricer_;
  Chasms chasms_;

  MovementGraph result_;
  VertexId start_{};
  VertexId exit_{};
  PerVertex<std::uint8_t> narrowness_;
  std::vector<Edge> edges_;

  std::vector<Strip> matched_;        // for each move, its anchors in the current strip
  std::vector<Strip> matched_moves_;  // one bit for each move that has any
  Served served_;
  Strip served_goal_ = 0;
};

}  // namespace

MovementGraph extract_graph(const Terrain& terrain, const Game& game, const Moves& moves) {
  return Extractor(terrain, game, moves).run();
}

}  // namespace levelwright
