#pragma once

#include <memory>
#include <string>
#include <vector>

#include "studio/home.hpp"

namespace levelwright::studio {

struct Reply {
  int status = 200;
  std::string body;
  std::string type = "application/json";
  bool runs_scripts_of_users = false;
};

Reply refusal(int status, const std::string& message);

/// All that the studio answers, with no word of sockets. It keeps nothing that the page could not send again.
/// Safe to use from several threads.
class Routes {
 public:
  /// Throws if what is named cannot be opened.
  explicit Routes(Opening opening);

  static std::vector<std::string> post_paths();
  /// A file of the page.
  static Reply get(const std::string& path);
  Reply post(const std::string& path, const std::string& body);

 private:
  Json start();

  Shelf shelf_;
  Home home_;
};

}  // namespace levelwright::studio
