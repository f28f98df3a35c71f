#include "cli/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/archive.hpp"
#include "formats/editors/neighbours.hpp"
#include "formats/worlds/plan.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

namespace fs = std::filesystem;

/// One that is damaged counts, so that it is reported.
bool may_hold_levels(const fs::path& path) {
  Source source;
  try {
    source = open_source(path);
    if (!has_extension(source.file, ".zip")) {
      const std::string text = decode_text(source.bytes, source.file).content;
      const auto mentions = [&](const char* key) { return text.find(key) != std::string::npos; };
      return mentions("\"jsonVersion\"") ||
             (mentions("\"layers\"") && (mentions("\"tileheight\"") || mentions("\"infinite\"")));
    }
    read_zip(source);
  } catch (const std::exception&) {
    return has_extension(source.file, ".zip");
  }
  try {
    const Format& format = detect_format(source);
    return format.list_levels != nullptr && !format.list_levels(source).empty();
  } catch (const std::exception&) {
    return false;
  }
}

bool looks_like_a_level(const fs::path& path) {
  const std::string extension = lower_case(path.extension().string());
  const std::span<const Format> formats = all_formats();

  // Most files with these extensions are something else.
  if (extension == ".json" || extension == ".zip") return may_hold_levels(path);
  return std::any_of(formats.begin(), formats.end(), [&](const Format& format) {
    return format.extension == extension && (format.read_level != nullptr || format.read_graph != nullptr);
  });
}

bool looks_like_a_world(const fs::path& path) {
  return is_world_file(path) || has_extension(path.string(), ".ldtk");
}

/// As paths compare: a folder's files stay together.
bool comes_before(const char* first, const char* second) {
  for (; *first == *second && *first != '\0'; ++first) ++second;
  const auto rank = [](char letter) {
    return letter == '/' ? 1 : letter == '\0' ? 0 : static_cast<unsigned char>(letter) + 1;
  };
  return rank(*first) < rank(*second);
}

}  // namespace

InputList::InputList(const std::vector<std::string>& operands, bool of_worlds) : of_worlds_(of_worlds) {
  if (operands.empty()) throw InputError("no level is named; give a file, a folder, or - for standard input");
  for (const std::string& operand : operands) {
    operands_.push_back(operand);
    if (std::error_code ignored; fs::is_directory(operand, ignored) && format_of_folder(operand) == nullptr) {
      add_folder(operand);
    } else {
      add("");
    }
  }
}

void InputList::add(const std::string& name, const std::string& fault) {
  if (names_.size() + name.size() >= UINT32_MAX)
    throw InputError({operands_.back()}, "holds too many files; name its folders one at a time");
  entries_.push_back(
      {static_cast<std::uint32_t>(operands_.size() - 1), static_cast<std::uint32_t>(names_.size())});
  names_.append(name).push_back('\0');
  if (!fault.empty()) faults_[entries_.back().name] = fault;
}

void InputList::add_folder(const std::string& folder) {
  const auto first = std::ssize(entries_);
  walk(folder, "");
  if (std::ssize(entries_) == first)
    add("", of_worlds_ ? "this folder holds no .world or .ldtk file; leave out --world"
                       : "this folder holds no level files; \"levelwright games\" lists their extensions");
  std::sort(entries_.begin() + first, entries_.end(),
            [&](Entry one, Entry other) { return comes_before(&names_[one.name], &names_[other.name]); });
}

void InputList::walk(const fs::path& folder, const std::string& prefix) {
  std::error_code error;
  no_levels_.merge(automapping_files(folder));
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::end(entry);
       entry.increment(error)) {
    if (entry->path().filename().string().starts_with('.') ||
        (!no_levels_.empty() && no_levels_.contains(entry->path().lexically_normal())))
      continue;
    const std::string name = prefix + entry->path().filename().string();
    std::error_code ignored;
    if (!entry->is_directory(ignored)) {
      // Reading a pipe would wait for ever.
      if ((entry->is_regular_file(ignored) || !entry->exists(ignored)) &&
          (of_worlds_ ? looks_like_a_world(entry->path()) : looks_like_a_level(entry->path())))
        add(name);
    } else if (!of_worlds_ && format_of_folder(entry->path()) != nullptr) {
      add(name);
    } else if (!entry->is_symlink(ignored)) {
      walk(entry->path(), name + '/');
    }
  }
  if (error) add(prefix, fmt::format("cannot be listed: {}; check its permissions", error.message()));
}

Input InputList::input_of(Entry entry) const {
  const std::string& operand = operands_[entry.operand];
  const std::string name = &names_[entry.name];
  Input input = name.empty() ? Input{operand, operand == "-" ? "level.txt" : fs::path(operand).filename()}
                             : Input{fs::path(operand) / name, name};
  if (common_folder_) input.short_name = whole_path(input.path).lexically_relative(*common_folder_);
  if (const auto fault = faults_.find(entry.name); fault != faults_.end()) input.fault = fault->second;
  return input;
}

Input InputList::operator[](std::size_t index) const {
  return input_of(entries_.at(index));
}

void InputList::remove_if(const std::function<bool(const Input&)>& unwanted) {
  std::erase_if(entries_, [&](Entry entry) { return unwanted(input_of(entry)); });
}

void InputList::name_from_common_folder() {
  fs::path common = whole_path((*this)[0].path).parent_path();
  for (const Entry entry : entries_) {
    while (*whole_path(input_of(entry).path).lexically_relative(common).begin() == "..")
      common = common.parent_path();
  }
  common_folder_ = common;
}

std::vector<Input> levels_of(const Input& file) {
  if (format_for_path(file.path, all_formats().front()).list_levels == nullptr) return {file};
  std::vector<Input> levels;
  try {
    Source source = open_source(file.path);
    const Format& format = detect_format(source);
    parse_once(source, format);
    for (const std::string& pick :
         format.list_levels != nullptr ? format.list_levels(source) : std::vector<std::string>{})
      levels.push_back({file.path, file.short_name, pick, "", source.parsed});
  } catch (const std::exception&) {
    return {file};  // reading it will report the fault
  }
  if (levels.size() == 1) levels[0].pick.reset();
  return levels.empty() ? std::vector{file} : levels;
}

}  // namespace levelwright::cli
