#pragma once

#include "formats/editors/map_file.hpp"
#include "formats/editors/splices.hpp"

// The files that a map refers to: tilesets, templates, images and levels.

namespace levelwright {

struct Reference {
  std::size_t object = 0;  // the offset of what holds it
  std::string key;
  std::string path;                      // from the folder of the file that it stands in
  std::optional<std::size_t> item = {};  // its index, if `key` holds a list
};

/// Where a reference in the file `from` leads.
std::string resolve(const std::string& from, const std::string& reference);

/// Throws unless it is a plain file. `what` names its kind for that message, and `at` is what refers to it.
std::string read_companion(const std::map<std::string, std::string>& unsaved, const std::string& path,
                           const Node& at, std::string_view what);

/// Makes each reference lead from `to` where it led from `from`, unless it finds the same there already.
/// One to a file that has a new place leads there.
void rebase(const std::vector<Reference>& references, const std::string& from, const std::string& to,
            Splices& splices, const NewPlace& new_place = {});

/// The path by which `file` refers to `path`.
std::string reference_to(const std::string& path, const std::string& file);

bool is_same_path(const std::string& first, const std::string& second);

/// The files of a package, as the source that they will be.
Source source_of(const Package& package);

/// The source, unchanged, at `to`, and copies of those of its companions that lie in its folder or below and
/// are not there yet. Warns of those that the copy will not find.
Package copy_with_companions(const Source& source, const std::set<std::string>& companions,
                             const std::string& to, Warnings& warnings);

}  // namespace levelwright
