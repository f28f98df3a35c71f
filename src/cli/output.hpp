#pragma once

#include "support/error.hpp"

namespace levelwright::cli {

/// Throws if the extension promises anything but SVG, so that a slip cannot draw over a level.
void require_svg_path(const std::string& path);

void print_results(std::string_view text);
void print_message(std::string_view severity, std::string_view message);
void print_warnings(const Warnings& warnings);

}  // namespace levelwright::cli
