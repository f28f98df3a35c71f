#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace levelwright {

/// What a cell holds: a number for each pair of a tile and an entity (or none).
using Content = std::uint16_t;
using ContentSet = std::vector<bool>;

/// A set of cells that patterns can ask for. The named ones are worked out from the whole level.
enum class ClassId : std::uint16_t {
  goal,      // reaching it finishes the level
  standing,  // a vertex
  doomed,    // falling from it kills
  first_of_contents,
};

/// Gives each distinct set of contents one id, and so one bit plane.
class ClassTable {
 public:
  /// `name` is how messages speak of it, unless it has a name already.
  ClassId intern(const ContentSet& members, const std::string& name = "");
  /// A plane that is worked out from the whole level, and has no members.
  ClassId add_derived(const std::string& name);
  /// A new content that is in every class that one of these is in. `members` does not know it.
  Content add_any_of(const std::vector<Content>& contents);
  bool is_derived(ClassId id) const { return id < ClassId::first_of_contents || members(id).empty(); }
  std::string name(ClassId id) const;

  std::size_t size() const { return sets_.size() + kFirst; }
  const ContentSet& members(ClassId id) const { return sets_[static_cast<std::size_t>(id) - kFirst]; }
  const std::vector<ClassId>& classes_of(Content content) const { return classes_of_[content]; }

 private:
  static constexpr auto kFirst = static_cast<std::size_t>(ClassId::first_of_contents);

  std::vector<ContentSet> sets_;
  std::vector<std::string> names_;
  std::vector<std::vector<ClassId>> classes_of_;
};

ContentSet complement(ContentSet set);
ContentSet intersection(ContentSet set, const ContentSet& other);
ContentSet either(ContentSet set, const ContentSet& other);

}  // namespace levelwright
