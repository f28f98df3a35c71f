#include "cli/output.hpp"

#include <fmt/format.h>

#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {

void require_svg_path(const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (!extension.empty() && extension != ".svg")
    throw InputError({path}, "pictures are written as SVG; give it a name that ends in .svg");
}

void print_results(std::string_view text) {
  write_file("-", text);
}

void print_message(std::string_view severity, std::string_view message) {
  static_cast<void>(std::fputs(fmt::format("{}: {}\n", severity, printable(message)).c_str(), stderr));
}

void print_warnings(const Warnings& warnings) {
  for (const std::string& warning : warnings) print_message("warning", warning);
}

}  // namespace levelwright::cli
