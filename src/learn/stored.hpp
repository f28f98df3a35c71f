#pragma once

#include <nlohmann/json.hpp>

#include "support/error.hpp"

// The JSON files that we write for ourselves. Each has its sort, a version and a checksum.

namespace levelwright {

struct StoredSort {
  std::string name;  // "model"
  int version;
  std::string remedy;  // for one that is damaged

  std::string write(nlohmann::ordered_json content, int indent) const;
  /// Has `read` take the content apart. Whatever JSON throws in there counts as damage.
  void read(std::string_view bytes, const std::string& file,
            const std::function<void(const nlohmann::ordered_json&)>& read) const;
  [[noreturn]] void fail(const std::string& file, std::string_view what) const;
};

std::uint32_t checksum_of(std::string_view bytes);

}  // namespace levelwright
