#include "graph/flight_flood.hpp"

namespace levelwright {
namespace {

/// A flood searches from a root, and from each perch that it gets to. Of those, the ones that lead back to
/// the root are its core, and need no search of their own. The others are roots in their turn.
class FlightFlood {
 public:
  FlightFlood(FlightSearch& search, const Perches& perches, FloodPlan plan)
      : search_(search),
        perches_(perches),
        is_free_(std::move(plan.is_free)),
        goal_(plan.goal),
        links_(std::move(plan.links)),
        sources_(links_.size()),
        states_(links_.size(), {.is_probed = plan.is_probed}),
        roots_(std::move(plan.roots)) {
    for (PerchId from = 0; from < perches.size(); ++from) {
      for (const PerchId to : links_[index(from)]) sources_[index(to)].push_back(from);
    }
  }

  std::vector<Way> run() {
    for (std::size_t at = 0; at < roots_.size(); ++at) {  // NOLINT(modernize-loop-convert): the list grows
      if (roots_[at] != kNoPerch && !is_settled(roots_[at])) settle(roots_[at], kNoPerch);
    }
    return std::move(ways_);
  }

 private:
  struct State {
    PerchId flood = kNoPerch;      // the root of the last that got to it
    PerchId core = kNoPerch;       // and of the one whose core it is in
    PerchId done_with = kNoPerch;  // and of the last that has no more need to get to it
    bool is_probed = false;
  };

  static std::size_t index(PerchId id) { return static_cast<std::size_t>(id); }
  State& state(PerchId id) { return states_[index(id)]; }
  bool is_settled(PerchId id) { return state(id).core != kNoPerch; }

  /// The perch that it leads to, if it is a link.
  PerchId link(const Way& way, PerchId from) {
    const PerchId to = is_free_(way) ? perches_.at(way.to) : kNoPerch;
    if (to == kNoPerch) {
      roots_.push_back(perches_.at(way.to));
      return to;
    }
    links_[index(from)].push_back(to);
    sources_[index(to)].push_back(from);
    return to;
  }

  /// Notes that a flood has got to the perch. Returns how many that leaves it no need to get to.
  PerchId be_done_with(PerchId first, PerchId root) {
    PerchId count = 0;
    for (std::vector<PerchId> pending{first}; !pending.empty();) {
      const PerchId id = pending.back();
      pending.pop_back();
      if ((id == goal_ && id != first) || (id != first && is_settled(id)) ||
          std::exchange(state(id).done_with, root) == root)
        continue;
      ++count;
      if (goal_) pending.insert(pending.end(), sources_[index(id)].begin(), sources_[index(id)].end());
    }
    return count;
  }

  /// Perches come in order of column.
  bool is_near_one_sought(PerchId id, PerchId root) {
    constexpr int kNear = 12;
    const Perch& perch = perches_[id];
    for (const int step : {1, -1}) {
      for (PerchId other = id + step; other >= 0 && other < perches_.size(); other += step) {
        const Perch& next = perches_[other];
        if (std::abs(next.columns.first - perch.columns.first) > 2 * kNear) break;
        const int gap =
            std::max(next.columns.first - perch.columns.last, perch.columns.first - next.columns.last);
        if (state(other).done_with != root && gap <= kNear && std::abs(next.row - perch.row) <= kNear)
          return true;
      }
    }
    return false;
  }

  /// Returns the perches that it searched from, in order. It gives up once it gets to the core of `outer`.
  std::vector<PerchId> flood(PerchId root, PerchId outer, bool& is_back) {
    std::vector<PerchId> members;
    std::size_t launched = 0;
    PerchId done_with = 0;
    const auto enter = [&](PerchId first) {
      for (std::vector<PerchId> pending{first}; !pending.empty();) {
        const PerchId id = pending.back();
        pending.pop_back();
        if (std::exchange(state(id).flood, root) == root) continue;
        done_with += be_done_with(id, root);
        is_back = is_back || (outer != kNoPerch && state(id).core == outer);
        if (is_settled(id)) continue;
        members.push_back(id);
        pending.insert(pending.end(), links_[index(id)].begin(), links_[index(id)].end());
      }
    };
    enter(root);
    // Short chains from near a perch that is still sought come first, and the rest are seldom needed.
    bool takes_all = false;
    const auto next_source = [&] {
      for (; launched < members.size(); ++launched) {
        if (takes_all || is_near_one_sought(members[launched], root)) return members[launched++];
      }
      return kNoPerch;
    };
    const Quest quest{
        .next_source = next_source,
        .wants = [&](PerchId id) { return state(id).flood != root; },
        .on_way =
            [&](const Way& way, PerchId from) {
              if (const PerchId to = link(way, from); to != kNoPerch) enter(to);
            },
        .is_done = [&] { return is_back || (done_with == perches_.size() && !search_.has_exits()); }};
    Quest nearby = quest;
    nearby.leash = {2, 0};
    keep(search_.search(nearby));
    takes_all = true;

    launched = 0;
    keep(search_.search(quest));
    return members;
  }

  /// Adds a perch to a core, with all of the same flood that lead to it, and lists those that they lead to.
  void add_to_core(PerchId first, PerchId root, std::vector<PerchId>& beside) {
    for (std::vector<PerchId> pending{first}; !pending.empty();) {
      const PerchId id = pending.back();
      pending.pop_back();
      if (is_settled(id) || state(id).flood != root) continue;
      state(id).core = root;
      pending.insert(pending.end(), sources_[index(id)].begin(), sources_[index(id)].end());
      beside.insert(beside.end(), links_[index(id)].begin(), links_[index(id)].end());
    }
  }

  /// Whether one move in mid-air leads from the perch into the core, which is far quicker to tell than a
  /// flood.
  bool probe(PerchId id, PerchId root) {
    bool is_back = false;
    PerchId source = id;
    keep(search_.search({
        .next_source = [&] { return std::exchange(source, kNoPerch); },
        .wants = [&](PerchId other) { return state(other).core == root; },
        .on_way = [&](const Way& way, PerchId from) { is_back = link(way, from) != kNoPerch || is_back; },
        .is_done = [&] { return is_back; },
        .leash = {1, 0},
        .minds_exits = false,
    }));
    return is_back;
  }

  void grow_core(PerchId first, PerchId root) {
    std::vector<PerchId> beside;
    add_to_core(first, root, beside);
    for (std::size_t at = 0; at < beside.size(); ++at) {  // NOLINT(modernize-loop-convert): the list grows
      const PerchId id = beside[at];
      if (!is_settled(id) && !std::exchange(state(id).is_probed, true) && probe(id, root))
        add_to_core(id, root, beside);
    }
  }

  /// False if the root turns out to lead to the core of `outer`, which it then belongs to.
  bool settle(PerchId root, PerchId outer) {
    bool is_back = false;
    const std::vector<PerchId> members = flood(root, outer, is_back);
    if (is_back) {
      for (const PerchId id : members) state(id).flood = outer;
      return false;
    }
    grow_core(root, root);
    for (auto member = members.rbegin(); member != members.rend(); ++member) {
      if (!is_settled(*member) && !settle(*member, root)) grow_core(*member, root);
    }
    return true;
  }

  void keep(std::vector<Way> ways) { std::move(ways.begin(), ways.end(), std::back_inserter(ways_)); }

  FlightSearch& search_;
  const Perches& perches_;
  std::function<bool(const Way&)> is_free_;
  std::optional<PerchId> goal_;
  PerchLinks links_;
  PerchLinks sources_;  // the same, backwards
  std::vector<State> states_;
  std::vector<PerchId> roots_;
  std::vector<Way> ways_;
};

}  // namespace

std::vector<Way> flood_with_flights(FlightSearch& search, const Perches& perches, FloodPlan plan) {
  return FlightFlood(search, perches, std::move(plan)).run();
}

}  // namespace levelwright
