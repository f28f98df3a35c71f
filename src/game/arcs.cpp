#include "game/arcs.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <tuple>

#include "game/flight.hpp"
#include "game/mirror.hpp"
#include "game/stretch_index.hpp"

namespace levelwright {
namespace {

constexpr int kLongestFlight = 600;      // ticks
constexpr std::size_t kMostCells = 600;  // tested on one flight
constexpr double kEdgeGap = 0.01;  // pixels: a body that ends on a cell's border is not in the next cell

/// One combination of a family's values.
struct Plan {
  double run_up = 0;
  double take_off = 0;
  int hold = 0;
  int wait = 0;
  std::optional<int> aim;
  int turn = 0;
  int back = 0;
};

/// Follows a family's flights to the right, and records them.
class Tracer {
 public:
  Tracer(MoveSet& set, const Motion& motion, const ArcFamily& family, const ArcContext& context)
      : set_(set),
        motion_(motion),
        family_(family),
        context_(context),
        body_{motion.body_columns(), motion.body_rows()},
        half_(motion.body_width / 2 + family.margin),
        stretches_(set.stretches) {}

  void trace(const Plan& plan) {
    plan_ = plan;
    const Checkpoint start = checkpoint();
    take_off();
    fly();
    go_back_to(start);
  }

 private:
  /// What a flight goes back to after following a branch.
  struct Checkpoint {
    Flight flight;
    PatternTree::Node node;
    Slice stored_path;
    Area extent;
    int hangs_until;
    std::size_t tested;
    std::size_t caught;
  };

  Checkpoint checkpoint() const {
    return {flight_, node_, stored_path_, extent_, hangs_until_, tested_.size(), caught_.size()};
  }

  void go_back_to(const Checkpoint& point) {
    flight_ = point.flight;
    node_ = point.node;
    stored_path_ = point.stored_path;
    extent_ = point.extent;
    hangs_until_ = point.hangs_until;
    for (; tested_.size() > point.tested; tested_.pop_back()) --tests_near(tested_.back().offset);
    path_.resize(stored_path_.count);
    caught_.resize(point.caught);
  }

  /// Counts the tests at an offset, and at others far from it: where that is 0, there is no need to search.
  std::uint16_t& tests_near(Offset offset) {
    return test_counts_[static_cast<std::size_t>(offset.dx & 63) * 64 +
                        static_cast<std::size_t>(offset.dy & 63)];
  }

  int cell_of(double pixels) const {
    const double cells = pixels / motion_.tile;
    const auto whole = static_cast<int>(cells);
    return whole - (whole > cells ? 1 : 0);
  }
  double centre_of(int column) const { return (column + body_.columns / 2.0) * motion_.tile; }
  int back_column() const { return cell_of(flight_.x - half_); }
  int front_column() const { return cell_of(flight_.x + half_ - kEdgeGap); }
  int head_row() const { return cell_of(flight_.feet - motion_.body_height); }
  int feet_row() const { return cell_of(flight_.feet); }
  /// The vertex column that the body is most nearly over.
  int body_column() const { return cell_of(flight_.x - centre_of(0) + motion_.tile / 2); }

  /// The columns in which a ceiling or a floor surely stops the body.
  Columns bearing_columns() const {
    const double reach = motion_.corners_stop ? motion_.body_width / 2 - family_.margin - kEdgeGap : 0;
    return {cell_of(flight_.x - reach), cell_of(flight_.x + reach)};
  }

  void require(int column, int row, ClassId wanted) {
    const Offset offset{column, row};
    // Each class that the body passes through lies within `open`.
    const bool known =
        tests_near(offset) != 0 && std::any_of(tested_.rbegin(), tested_.rend(), [&](const CellTest& test) {
          return test.offset == offset &&
                 (test.wanted == wanted || (wanted == motion_.open && test.wanted != motion_.floor));
        });
    if (known) return;
    if (tested_.size() == kMostCells) {
      throw InputError(context_.place,
                       fmt::format("an arc of this rule crosses more than {} cells; check that the numbers "
                                   "under \"motion\" are in pixels and ticks",
                                   kMostCells));
    }
    ++tests_near(offset);
    tested_.push_back({offset, wanted});
    node_ = set_.tree.extend(node_, tested_.back());
  }

  void require_column(int column) {
    const int feet = feet_row();
    const int head = head_row();
    for (int row = feet; row >= head; --row) {
      const bool leads_up = flight_.fall_speed < 0 && row == head;
      const bool leads_down = flight_.fall_speed > 0 && row == feet;
      require(column, row, leads_up ? motion_.rising : leads_down ? motion_.falling : motion_.open);
      if (row == feet && !leads_down) require(column, row, motion_.wading);
    }
  }

  void require_row(int row, ClassId wanted) {
    for (int column = back_column(), last = front_column(); column <= last; ++column)
      require(column, row, wanted);
  }

  void sweep(int column, int row) {
    const Offset offset{column, row};
    if (!path_.empty() && path_.back() == offset) return;
    path_.push_back(offset);
    ++stored_path_.count;
    extent_ = extent_.with(Cell{} + offset);
    // The path is stored once and shared by every landing on it, unless a branch has come between.
    if (stored_path_.first + stored_path_.count - 1 == set_.swept.size()) return set_.swept.push_back(offset);
    stored_path_.first = static_cast<std::uint32_t>(set_.swept.size());
    set_.swept.insert(set_.swept.end(), path_.begin(), path_.end());
  }

  /// The stances that the body can take up where it is. Between two rows, an expert can go to either.
  void catch_hold() {
    const int highest = family_.margin == 0 ? std::min(feet_row(), head_row() + body_.rows - 1) : feet_row();
    for (int row = feet_row(); row >= highest; --row) {
      const Offset offset{body_column(), row};
      if (offset == Offset{} || std::find(caught_.rbegin(), caught_.rend(), offset) != caught_.rend())
        continue;
      caught_.push_back(offset);
      for (const ClassId stance : family_.catches)
        end_in(body_column(), row, set_.tree.extend(node_, {offset, stance}));
    }
  }

  /// A move sweeps the cell that it ends in, even if it only catches its rim; a gate or a hazard may be
  /// there.
  void end_in(int column, int row, PatternTree::Node node) {
    const Offset target{column, row};
    Move move = move_to(target, node);
    if (repeats_a_move(move)) return;
    if (std::find(path_.rbegin(), path_.rend(), target) == path_.rend()) {
      move.sweep = {static_cast<std::uint32_t>(set_.swept.size()), stored_path_.count + 1};
      set_.swept.insert(set_.swept.end(), path_.begin(), path_.end());
      set_.swept.push_back(target);
      move.set_extent(extent_.with(Cell{} + target));
    }
    add(move);
  }

  /// Whether the last move of this family to end at its node is the same, and as good.
  bool repeats_a_move(const Move& move) const {
    if (move.node >= last_at_node_.size() || last_at_node_[move.node] == Move::kNone) return false;
    const Move& other = set_.moves[last_at_node_[move.node]];
    return other.ends_like(move) && std::tie(other.run_up, other.ticks) <= std::tie(move.run_up, move.ticks);
  }

  void add(const Move& move) {
    if (repeats_a_move(move)) return;
    if (set_.moves.size() + set_.tree.size() + set_.swept.size() / 8 > kLargestMoveSet)
      throw too_many_moves(context_.place);
    if (move.node >= last_at_node_.size()) last_at_node_.resize(set_.tree.size() + 1024, Move::kNone);
    last_at_node_[move.node] = static_cast<std::uint32_t>(set_.moves.size());
    set_.moves.push_back(move);
  }

  Move move_to(Offset target, PatternTree::Node node) const {
    return {.rule = context_.rule,
            .target = target,
            .skips_one_floor = !context_.hops,
            .run_up = run_up_cells_,
            .ticks = flight_.tick + 1 + context_.extra_ticks,
            .leftmost = extent_.first.column,
            .rightmost = extent_.last.column,
            .top = extent_.first.row,
            .sweep = stored_path_,
            .node = node};
  }

  /// Open air as high as a jump goes, from `back` to the take-off.
  void require_room_to_hop(double back) {
    const int top = cell_of(flight_.feet - jump_height(motion_) * motion_.tile - motion_.body_height);
    for (int column = cell_of(back - motion_.body_width); column <= 0; ++column) {
      for (int row = 0; row >= top; --row) {
        require(column, row, motion_.rising);
        require(column, row, motion_.falling);
      }
    }
  }

  void take_off() {
    const bool walks_off = plan_.hold == 0 && !family_.from_air;
    const double edge = motion_.tile;  // of the cell that carries the back of the body
    flight_ = {.x = walks_off ? edge + half_ : centre_of(0) + plan_.take_off,
               .feet = motion_.tile - 1,
               .speed = speed_after(motion_, plan_.run_up),
               .hold = plan_.hold};
    sweep(0, 0);
    if (family_.from_air) {
      node_ = set_.tree.extend(node_, {{}, motion_.open});
    } else {
      const double rest = flight_.x - plan_.run_up + family_.wind_up;
      const int first_floor = std::min(0, cell_of(rest + motion_.body_width / 2 - family_.margin - kEdgeGap));
      run_up_cells_ = -first_floor;
      if (family_.from) node_ = set_.tree.extend(node_, {{}, *family_.from});
      for (int column = family_.from ? -1 : 0; column >= first_floor; --column)
        require(column, 1, motion_.floor);
      const int last_column = front_column();
      for (int column = std::min(0, cell_of(rest - motion_.body_width / 2)); column <= last_column; ++column)
        require_column(column);
      if (family_.wind_up > 0) require_room_to_hop(rest - family_.wind_up);
    }
    if (plan_.hold == 0) flight_.fall_speed = motion_.gravity;
    sweep(body_column(), 0);
  }

  void fly() {
    while (flight_.tick < kLongestFlight && feet_row() <= motion_.depth) {
      if (++set_.ticks_flown > kMostTicksFlown) throw too_many_moves(context_.place);
      const bool turned = plan_.turn != 0 && flight_.tick >= plan_.turn;
      int direction = 1;
      if (plan_.aim)
        direction = flight_.steer_towards(motion_, centre_of(*plan_.aim - (turned ? plan_.back : 0)));
      if (flight_.tick < plan_.wait) direction = 0;
      flight_.accelerate(motion_, direction);
      if (flight_.tick < hangs_until_) flight_.fall_speed = 0;
      const bool steering_done =
          plan_.aim && flight_.tick >= std::max(plan_.wait, plan_.turn) && direction == 0;
      if (steering_done && std::abs(flight_.speed) < motion_.push / 2 && flight_.fall_speed > 0)
        return drop_straight();
      move_sideways();
      if (flight_.fall_speed < 0) {
        rise();
      } else {
        fall();
      }
      if (!family_.catches.empty()) catch_hold();
      flight_.finish_tick(motion_);
    }
  }

  void move_sideways() {
    const int forwards = flight_.speed >= 0 ? 1 : -1;
    const auto leading = [&] { return forwards > 0 ? front_column() : back_column(); };
    int column = leading();
    int swept = body_column();
    flight_.x += flight_.speed;
    while (column != leading()) {
      require_column(column += forwards);
      if (context_.goal_in_flight && forwards > 0) touch_goal(column);
    }
    while (swept != body_column()) sweep(swept += forwards, feet_row());
  }

  void touch_goal(int column) {
    // With a margin the body is not there yet, but nothing is in its way.
    const Offset target{column, feet_row()};
    Move move = move_to(target, set_.tree.extend(node_, {target, ClassId::goal}));
    move.to_goal = true;
    add(move);
  }

  void rise() {
    int row = head_row();
    int swept = feet_row();
    require_row(row, motion_.rising);
    flight_.feet += flight_.fall_speed;
    for (; row > head_row(); --row) {
      const auto [first, last] = bearing_columns();
      for (int column = first; family_.bumps && column <= last; ++column) {
        const Checkpoint before = checkpoint();
        bump({column, row}, swept);
        go_back_to(before);
      }
      require_row(row - 1, motion_.rising);
    }
    while (swept > feet_row()) sweep(body_column(), --swept);
  }

  /// Goes on as if a ceiling had stopped the head in this cell.
  void bump(Cell head, int swept) {
    node_ = set_.tree.extend(node_, {Offset{head.column, head.row - 1}, motion_.ceiling});
    flight_.feet = head.row * motion_.tile + motion_.body_height;
    while (swept > feet_row()) sweep(body_column(), --swept);
    flight_.fall_speed = 0;
    flight_.hold = 0;
    flight_.finish_tick(motion_);
    hangs_until_ = flight_.tick + family_.hang;
    fly();
  }

  void fall() {
    int row = feet_row();
    require_row(row, motion_.falling);
    flight_.feet += flight_.fall_speed;
    // A floor stops the feet one pixel above it.
    for (; row < cell_of(flight_.feet + 1); ++row) {
      sweep(body_column(), row);
      land(row);
      require_row(row + 1, motion_.falling);
    }
    sweep(body_column(), feet_row());
  }

  void land(int row) {
    const double sole = motion_.body_width / 2 - family_.margin;
    for (int support = cell_of(flight_.x - sole); support <= cell_of(flight_.x + sole - kEdgeGap);
         ++support) {
      const int column = std::clamp(body_column(), support - body_.columns + 1, support);
      if (column == 0 && row == 0 && !family_.from_air) continue;
      PatternTree::Node node = set_.tree.extend(node_, {Offset{support, row + 1}, motion_.floor});
      if (std::abs(flight_.speed) > family_.run_out) {
        node =
            set_.tree.extend(node, {Offset{support + (flight_.speed > 0 ? 1 : -1), row + 1}, motion_.floor});
      }
      end_in(column, row, node);
    }
  }

  /// Once the body has come to rest sideways, the fall can be of any height.
  void drop_straight() {
    const int row = feet_row();
    require_row(row, motion_.falling);
    const auto [first, last] = bearing_columns();
    for (int support = first; support <= last; ++support) {
      drop_.pattern.tail = {{{support, row + 1}, motion_.floor}};
      add_drop(0);
    }
    if (!family_.slips) return;
    for (const int side : {-1, 1}) {
      const int column = body_column() + (side < 0 ? -1 : body_.columns);
      drop_.pattern.tail = {{{column, row + 1}, motion_.floor}, {{column, row}, motion_.falling}};
      for (int rows = 1; rows <= body_.rows; ++rows)
        drop_.pattern.tail.push_back({{column, row - rows}, motion_.open});
      add_drop(side);
    }
  }

  /// `drop_` has what it needs at the bottom, where it steps `aside` so many columns.
  void add_drop(int aside) {
    const int row = feet_row();
    const Offset target{body_column() + aside, row};
    drop_.pattern.step = {0, 1};
    drop_.pattern.body.clear();
    for (int column = back_column(); column <= front_column(); ++column)
      drop_.pattern.body.push_back({{column, row + 1}, motion_.falling});
    drop_.swept_body = {{body_column(), row + 1}};
    drop_.swept_tail.assign(aside != 0 ? 1 : 0, target);
    drop_.ticks_each = motion_.tile / std::max(flight_.fall_speed, motion_.tile / 2);
    Move move = move_to(target, node_);
    move.stretch = stretches_.index_of(drop_);
    add(move);
  }

  MoveSet& set_;
  const Motion& motion_;
  const ArcFamily& family_;
  const ArcContext& context_;
  Size body_;
  double half_;  // half the body's width, with the margin

  StretchIndex stretches_;
  std::vector<std::uint32_t> last_at_node_;
  MoveStretch drop_;  // kept for its memory

  Plan plan_;
  Flight flight_;
  PatternTree::Node node_ = PatternTree::kRoot;
  std::vector<CellTest> tested_;
  std::array<std::uint16_t, std::size_t{64} * 64> test_counts_{};
  std::vector<Offset> path_;
  std::vector<Offset> caught_;
  Slice stored_path_;
  Area extent_;  // of the path
  int run_up_cells_ = 0;
  int hangs_until_ = 0;
};

/// The family's combination number `index`.
Plan plan_at(const ArcFamily& family, std::size_t index) {
  const auto next = [&](const auto& values) {
    const auto value = values[index % values.size()];
    index /= values.size();
    return value;
  };
  return {next(family.run_ups), next(family.take_offs), next(family.holds), next(family.waits),
          next(family.aims),    next(family.turns),     next(family.backs)};
}

}  // namespace

void add_arcs(MoveSet& set, const Motion& motion, const ArcFamily& family, const ArcContext& context) {
  const Motion thrown = thrown_by(family, motion);
  const std::size_t first_move = set.moves.size();
  const std::size_t first_swept = set.swept.size();
  Tracer tracer(set, thrown, family, context);
  for (std::size_t index = 0; index < family.size(); ++index) tracer.trace(plan_at(family, index));
  add_mirror_images(set, first_move, first_swept, family, motion.body_columns());
}

}  // namespace levelwright
