#include "pattern/classes.hpp"

#include <algorithm>
#include <array>

namespace levelwright {

ClassId ClassTable::intern(const ContentSet& members, const std::string& name) {
  const auto index = static_cast<std::size_t>(std::find(sets_.begin(), sets_.end(), members) - sets_.begin());
  const auto id = static_cast<ClassId>(index + kFirst);
  names_.resize(std::max(names_.size(), index + 1));
  if (names_[index].empty()) names_[index] = name;
  if (index < sets_.size()) return id;
  sets_.push_back(members);
  classes_of_.resize(members.size());
  for (std::size_t content = 0; content < members.size(); ++content) {
    if (members[content]) classes_of_[content].push_back(id);
  }
  return id;
}

ClassId ClassTable::add_derived(const std::string& name) {
  sets_.emplace_back();
  names_.push_back(name);
  return static_cast<ClassId>(size() - 1);
}

Content ClassTable::add_any_of(const std::vector<Content>& contents) {
  std::vector<ClassId> classes;
  for (const Content content : contents)
    classes.insert(classes.end(), classes_of_[content].begin(), classes_of_[content].end());
  std::sort(classes.begin(), classes.end());
  classes.erase(std::unique(classes.begin(), classes.end()), classes.end());
  classes_of_.push_back(std::move(classes));
  return static_cast<Content>(classes_of_.size() - 1);
}

std::string ClassTable::name(ClassId id) const {
  constexpr std::array kBuiltIn{"the exit", "a place to stand", "a deadly fall"};
  const auto index = static_cast<std::size_t>(id);
  return index < kFirst ? kBuiltIn.at(index) : names_[index - kFirst];
}

ContentSet complement(ContentSet set) {
  set.flip();
  return set;
}

ContentSet intersection(ContentSet set, const ContentSet& other) {
  for (std::size_t content = 0; content < set.size(); ++content)
    set[content] = set[content] && other[content];
  return set;
}

ContentSet either(ContentSet set, const ContentSet& other) {
  return complement(intersection(complement(std::move(set)), complement(other)));
}

}  // namespace levelwright
