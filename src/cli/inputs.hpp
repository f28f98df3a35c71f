#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/format.hpp"

namespace levelwright::cli {

struct Input {
  std::string path;
  std::filesystem::path short_name;            // within the folder that was named, or just the file's name
  std::optional<std::string> pick = {};        // one of the levels in it
  std::string fault = {};                      // why a folder gave no levels
  std::shared_ptr<const MapFile> parsed = {};  // for all levels of a project
};

/// The files that some operands name. A folder stands for the level files in and below it, in order of name.
/// Only their names are kept, end to end, since there may be millions.
class InputList {
 public:
  /// With `of_worlds`, only for Tiled's worlds and LDtk's projects.
  explicit InputList(const std::vector<std::string>& operands, bool of_worlds = false);

  std::size_t size() const { return entries_.size(); }
  Input operator[](std::size_t index) const;
  void remove_if(const std::function<bool(const Input&)>& unwanted);
  /// Makes each short name start at the deepest folder that holds them all.
  void name_from_common_folder();

 private:
  struct Entry {
    std::uint32_t operand;
    std::uint32_t name;  // where it starts in `names_`; it is empty for the operand itself
  };

  Input input_of(Entry entry) const;
  void add(const std::string& name, const std::string& fault = "");
  void add_folder(const std::string& folder);
  void walk(const std::filesystem::path& folder, const std::string& prefix);

  bool of_worlds_;
  std::vector<std::string> operands_;
  std::string names_;
  std::vector<Entry> entries_;
  std::map<std::uint32_t, std::string> faults_;  // by name
  std::set<std::string> no_levels_;              // by path
  std::optional<std::filesystem::path> common_folder_;
};

/// One input for each level of a file that holds several; otherwise just itself.
std::vector<Input> levels_of(const Input& file);

}  // namespace levelwright::cli
