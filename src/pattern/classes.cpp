#include "pattern/classes.hpp"

#include <algorithm>

namespace levelwright {

ClassId ClassTable::intern(const ContentSet& members) {
  const auto index = static_cast<std::size_t>(std::find(sets_.begin(), sets_.end(), members) - sets_.begin());
  const auto id = static_cast<ClassId>(index + kFirst);
  if (index < sets_.size()) return id;
  sets_.push_back(members);
  classes_of_.resize(members.size());
  for (std::size_t content = 0; content < members.size(); ++content) {
    if (members[content]) classes_of_[content].push_back(id);
  }
  return id;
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
