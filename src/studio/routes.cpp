#include "studio/routes.hpp"

#include <fmt/format.h>

#include "studio/answers.hpp"
#include "studio/embedded.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

constexpr const char* kStartPath = "/api/start";
constexpr const char* kSavePath = "/api/save";

/// The routes that work on nothing but the request.
const std::map<std::string, Json (*)(const Field&, Shelf&)>& sealed_routes() {
  static const std::map<std::string, Json (*)(const Field&, Shelf&)> routes{
      {"/api/game", describe_game},  {"/api/new", new_level},           {"/api/open", open_files},
      {"/api/view", view_level},     {"/api/moves", list_moves},        {"/api/suggest", suggest_edits},
      {"/api/export", export_level}, {"/api/export-game", export_game}, {"/api/export-plays", export_plays},
      {"/api/lab", describe_lab},    {"/api/generate", generate_level}, {"/api/range", plot_levels},
      {"/api/tune", tune_generator}, {"/api/advice", advise_on_level}};
  return routes;
}

Reply reply_with(const Json& json, int status = 200) {
  return {status, json.dump(-1, ' ', false, Json::error_handler_t::replace)};
}

Json problem_of(const InputError& error) {
  Json problem{{"message", error.what()},
               {"reopen", dynamic_cast<const UnknownOriginal*>(&error) != nullptr}};
  if (const Place* place = error.place())
    problem.update({{"file", std::filesystem::path(place->file).lexically_normal()},
                    {"line", place->line},
                    {"column", place->column}});
  return {{"problem", std::move(problem)}};
}

Json parse_request(const std::string& body) {
  // Each value takes far more memory than its text.
  constexpr std::ptrdiff_t kMostValues = 2'000'000;
  if (std::count_if(body.begin(), body.end(), [](char letter) {
        return letter == ',' || letter == '[' || letter == '{';
      }) > kMostValues)
    throw BadRequest(fmt::format("the body has more than {} values; send fewer", kMostValues));
  try {
    return Json::parse(body);
  } catch (const Json::exception& error) {
    const std::string_view words = error.what();
    throw BadRequest(
        fmt::format("the body is not JSON: {:.200}", printable(words.substr(words.find(' ') + 1))));
  }
}

}  // namespace

Reply refusal(int status, const std::string& message) {
  return reply_with({{"error", message}}, status);
}

Routes::Routes(Opening opening) : home_(std::move(opening)) {
  home_.open(shelf_);
}

std::vector<std::string> Routes::post_paths() {
  std::vector<std::string> paths{kStartPath, kSavePath};
  for (const auto& [path, answer] : sealed_routes()) paths.push_back(path);
  return paths;
}

Reply Routes::get(const std::string& path) {
  const std::map<std::string, std::string> types{{".html", "text/html; charset=utf-8"},
                                                 {".css", "text/css; charset=utf-8"},
                                                 {".js", "text/javascript; charset=utf-8"},
                                                 {".svg", "image/svg+xml"}};
  const std::string wanted = path == "/" ? "page/index.html" : "page" + path;
  for (const auto& [name, bytes] : embedded_files()) {
    if (name == wanted)
      return {200, std::string(bytes), types.at(std::filesystem::path(name).extension()),
              path == "/worker.js"};
  }
  return refusal(404, "there is nothing at this address; the studio is at /");
}

Json Routes::start() {
  Json answer = catalogue();
  answer["profiles"] = built_in_profiles();
  answer["curves"] = built_in_curves();
  answer["moves"] = home_.tier() == Tier::expert ? "expert" : "normal";
  try {
    answer["document"] = home_.open(shelf_);
  } catch (const InputError& error) {
    // The page may still have work of its own to show.
    answer["document"] = Home({}).open(shelf_);
    answer["document"]["warnings"].push_back(error.what());
  }
  return answer;
}

Reply Routes::post(const std::string& path, const std::string& body) {
  try {
    const Json json = parse_request(body);
    const Field request(json, "request");
    if (path == kStartPath) return reply_with(start());
    if (path == kSavePath) return reply_with(home_.save(request, shelf_));
    const auto route = sealed_routes().find(path);
    if (route == sealed_routes().end())
      return refusal(404, "there is no such route; " + suggest(path, post_paths()));
    const FileSet none;
    const FileScope scope(none);
    return reply_with(route->second(request, shelf_));
  } catch (const BadRequest& error) {
    return refusal(400, error.what());
  } catch (const InputError& error) {
    return reply_with(problem_of(error));
  } catch (const std::bad_alloc&) {
    return refusal(500, "there is not enough memory for this; make the level smaller");
  } catch (const std::exception& error) {
    return refusal(500, fmt::format("this could not be worked on ({})", error.what()));
  }
}

}  // namespace levelwright::studio
