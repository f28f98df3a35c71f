#include "cli/arguments.hpp"
namespace levelwright::cli {
Command explore_command() {
  return {};
}
Command study_command() {
  return {};
}
}  // namespace levelwright::cli
