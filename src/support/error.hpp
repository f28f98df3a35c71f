#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace levelwright {

/// A spot in a file. Lines and columns count from 1; 0 means "not known".
struct Place {
  std::string file;
  int line = 0;
  int column = 0;
};

/// "file:line:column: message", leaving out what is not known.
std::string located(const Place& place, std::string_view message);

/// A fault in what the user gave us. Faults of our own are assertions or `std::logic_error`.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message) : std::runtime_error(message) {}
  InputError(const Place& place, std::string_view message)
      : std::runtime_error(located(place, message)), place_(std::make_shared<Place>(place)) {}

  /// Null if it has none.
  const Place* place() const { return place_.get(); }

 private:
  std::shared_ptr<const Place> place_;  // shared, since copying an exception must not throw
};

using Warnings = std::vector<std::string>;

/// The remedy for a name that is not known: the likeliest one, or else all of them.
std::string suggest(std::string_view name, const std::vector<std::string>& known);

}  // namespace levelwright
