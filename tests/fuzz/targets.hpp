#pragma once

#include <span>
#include <string>

namespace levelwright::test {

/// One of our parsers, and some of what is done with its result. Any exception but `InputError` is a finding.
struct FuzzTarget {
  std::string_view name;  // also that of its folder in tests/fuzz/cases
  /// `goes_deep` asks for the slow part as well.
  void (*run)(const std::string& bytes, bool goes_deep);
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace levelwright::test
