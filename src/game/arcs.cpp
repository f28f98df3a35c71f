#include "game/arcs.hpp"

#include <fmt/format.h>

#include <cmath>

#include "game/flight.hpp"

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

/// Follows one flight to the right and records it, mirrored if asked. A copy goes on from the same point.
class Tracer {
 public:
  Tracer(MoveSet& set, const Motion& motion, const ArcFamily& family, const ArcContext& context,
         const Plan& plan, bool leftwards)
      : set_(set),
        motion_(motion),
        family_(family),
        context_(context),
        plan_(plan),
        leftwards_(leftwards),
        half_(motion.body_width / 2 + family.margin) {}

  void trace() {
    take_off();
    fly();
  }

 private:
  int cell_of(double pixels) const { return static_cast<int>(std::floor(pixels / motion_.tile)); }
  double centre_of(int column) const { return (column + motion_.body_columns() / 2.0) * motion_.tile; }
  int back_column() const { return cell_of(flight_.x - half_); }
  int front_column() const { return cell_of(flight_.x + half_ - kEdgeGap); }
  int head_row() const { return cell_of(flight_.feet - motion_.body_height); }
  int feet_row() const { return cell_of(flight_.feet); }
  /// The vertex column that the body is most nearly over.
  int body_column() const { return cell_of(flight_.x - centre_of(0) + motion_.tile / 2); }

  /// The columns in which a ceiling or a floor surely stops the body.
  std::vector<int> bearing_columns() const {
    const double reach = motion_.corners_stop ? motion_.body_width / 2 - family_.margin - kEdgeGap : 0;
    std::vector<int> columns;
    for (int column = cell_of(flight_.x - reach); column <= cell_of(flight_.x + reach); ++column)
      columns.push_back(column);
    return columns;
  }

  Offset shown(int column, int row) const {
    return {leftwards_ ? motion_.body_columns() - 1 - column : column, row};
  }
  Offset shown_vertex(int column, int row) const { return {leftwards_ ? -column : column, row}; }

  void require(int column, int row, ClassId wanted) {
    const Offset offset = shown(column, row);
    // Each class that the body passes through lies within `open`.
    const bool known = std::any_of(tested_.rbegin(), tested_.rend(), [&](const CellTest& test) {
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
    tested_.push_back({offset, wanted});
    node_ = set_.tree.extend(node_, tested_.back());
  }

  void require_column(int column) {
    for (int row = feet_row(); row >= head_row(); --row) {
      const bool leads_up = flight_.fall_speed < 0 && row == head_row();
      const bool leads_down = flight_.fall_speed > 0 && row == feet_row();
      require(column, row, leads_up ? motion_.rising : leads_down ? motion_.falling : motion_.open);
      if (row == feet_row() && !leads_down) require(column, row, motion_.wading);
    }
  }

  void require_row(int row, ClassId wanted) {
    for (int column = back_column(); column <= front_column(); ++column) require(column, row, wanted);
  }

  void sweep(int column, int row) {
    const Offset offset = shown_vertex(column, row);
    if (!path_.empty() && path_.back() == offset) return;
    // The path is stored once and shared by every landing on it, unless a branch has come between.
    if (stored_path_.first + stored_path_.count != set_.swept.size()) {
      stored_path_.first = static_cast<std::uint32_t>(set_.swept.size());
      set_.swept.insert(set_.swept.end(), path_.begin(), path_.end());
    }
    path_.push_back(offset);
    set_.swept.push_back(offset);
    ++stored_path_.count;
  }

  /// The stances that the body can take up where it is. Between two rows, an expert can go to either.
  void catch_hold() {
    const int highest =
        family_.margin == 0 ? std::min(feet_row(), head_row() + motion_.body_rows() - 1) : feet_row();
    for (int row = feet_row(); row >= highest; --row) {
      const Offset offset = shown_vertex(body_column(), row);
      if (offset == Offset{} || std::find(caught_.begin(), caught_.end(), offset) != caught_.end()) continue;
      caught_.push_back(offset);
      for (const ClassId stance : family_.catches)
        end_in(body_column(), row, set_.tree.extend(node_, {offset, stance}));
    }
  }

  /// A move sweeps the cell that it ends in, even if it only catches its rim; a gate or a hazard may be
  /// there.
  void end_in(int column, int row, PatternTree::Node node) {
    const Offset target = shown_vertex(column, row);
    Move move = move_to(target, node);
    if (std::find(path_.begin(), path_.end(), target) == path_.end()) {
      move.sweep = {static_cast<std::uint32_t>(set_.swept.size()), stored_path_.count + 1};
      set_.swept.insert(set_.swept.end(), path_.begin(), path_.end());
      set_.swept.push_back(target);
    }
    set_.moves.push_back(move);
  }

  Move move_to(Offset target, PatternTree::Node node) const {
    return {.rule = context_.rule,
            .target = target,
            .run_up = leftwards_ ? -run_up_cells_ : run_up_cells_,
            .ticks = flight_.tick + 1 + context_.extra_ticks,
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
      if (context_.goal_in_flight && !leftwards_ && forwards > 0) touch_goal(column);
    }
    while (swept != body_column()) sweep(swept += forwards, feet_row());
  }

  void touch_goal(int column) {
    // With a margin the body is not there yet, but nothing is in its way.
    const Offset target = shown(column, feet_row());
    Move move = move_to(target, set_.tree.extend(node_, {target, ClassId::goal}));
    move.to_goal = true;
    set_.moves.push_back(move);
  }

  void rise() {
    int row = head_row();
    int swept = feet_row();
    require_row(row, motion_.rising);
    flight_.feet += flight_.fall_speed;
    for (; row > head_row(); --row) {
      if (family_.bumps) {
        for (const int column : bearing_columns()) Tracer(*this).bump({column, row}, swept);
      }
      require_row(row - 1, motion_.rising);
    }
    while (swept > feet_row()) sweep(body_column(), --swept);
  }

  /// Goes on as if a ceiling had stopped the head in this cell.
  void bump(Cell head, int swept) {
    node_ = set_.tree.extend(node_, {shown(head.column, head.row - 1), motion_.ceiling});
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
      const int column = std::clamp(body_column(), support - motion_.body_columns() + 1, support);
      if (column == 0 && row == 0 && !family_.from_air) continue;
      PatternTree::Node node = set_.tree.extend(node_, {shown(support, row + 1), motion_.floor});
      if (std::abs(flight_.speed) > family_.run_out) {
        node =
            set_.tree.extend(node, {shown(support + (flight_.speed > 0 ? 1 : -1), row + 1), motion_.floor});
      }
      end_in(column, row, node);
    }
  }

  /// Once the body has come to rest sideways, the fall can be of any height.
  void drop_straight() {
    const int row = feet_row();
    require_row(row, motion_.falling);
    for (const int support : bearing_columns()) add_drop({{shown(support, row + 1), motion_.floor}}, 0);
    if (!family_.slips) return;
    for (const int side : {-1, 1}) {
      const int column = body_column() + (side < 0 ? -1 : motion_.body_columns());
      std::vector<CellTest> opening{{shown(column, row + 1), motion_.floor},
                                    {shown(column, row), motion_.falling}};
      for (int rows = 1; rows <= motion_.body_rows(); ++rows)
        opening.push_back({shown(column, row - rows), motion_.open});
      add_drop(std::move(opening), side);
    }
  }

  /// `ending` is what it needs at the bottom, where it steps `aside` so many columns.
  void add_drop(std::vector<CellTest> ending, int aside) {
    const int row = feet_row();
    MoveStretch drop{.pattern = {.step = {0, 1}, .body = {}, .tail = std::move(ending)},
                     .swept_body = {shown_vertex(body_column(), row + 1)},
                     .swept_tail = aside != 0 ? std::vector{shown_vertex(body_column() + aside, row)}
                                              : std::vector<Offset>{},
                     .ticks_each = motion_.tile / std::max(flight_.fall_speed, motion_.tile / 2)};
    for (int column = back_column(); column <= front_column(); ++column) {
      drop.pattern.body.push_back({shown(column, row + 1), motion_.falling});
    }
    const auto same =
        std::find_if(set_.stretches.begin(), set_.stretches.end(), [&](const MoveStretch& other) {
          return other.pattern.body == drop.pattern.body && other.pattern.tail == drop.pattern.tail &&
                 other.swept_body == drop.swept_body && other.swept_tail == drop.swept_tail;
        });
    Move move = move_to(shown_vertex(body_column() + aside, row), node_);
    move.stretch = static_cast<std::int32_t>(same - set_.stretches.begin());
    if (same == set_.stretches.end()) set_.stretches.push_back(std::move(drop));
    set_.moves.push_back(move);
  }

  MoveSet& set_;
  const Motion& motion_;
  const ArcFamily& family_;
  const ArcContext& context_;
  Plan plan_;
  bool leftwards_;
  double half_;  // half the body's width, with the margin

  Flight flight_;
  PatternTree::Node node_ = PatternTree::kRoot;
  std::vector<CellTest> tested_;
  std::vector<Offset> path_;
  std::vector<Offset> caught_;
  Slice stored_path_;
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
  for (const bool leftwards : {false, true}) {
    for (std::size_t index = 0; index < family.size(); ++index) {
      Tracer(set, thrown, family, context, plan_at(family, index), leftwards).trace();
    }
  }
}

}  // namespace levelwright
