#include "game/pace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <numeric>

#include "game/yaml.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostParts = 20;
constexpr double kLowestPoint = 0.001;
constexpr double kHighestPoint = 1000;

const std::map<std::string, Profile> kProfiles{
    {"novice", {"novice", 0.2, 1, 1}}, {"average", {}}, {"expert", {"expert", 1, 4, 1}}};
const std::map<std::string, std::vector<double>> kCurves{
    {"flat", {1}}, {"ramp", {1, 2.5}}, {"waves", {1, 2, 1, 2, 1}}};

Yaml read_yaml(const std::string& path, const std::vector<std::string>& names, std::string_view what) {
  if (!is_there(path) && path.find_first_of("./") == std::string::npos) {
    throw InputError(
        fmt::format("unknown {} \"{}\"; {} (or give the path of a file)", what, path, suggest(path, names)));
  }
  return Yaml::parse(read_file(path), path);
}

template <typename Value>
std::vector<std::string> names_in(const std::map<std::string, Value>& built_in) {
  std::vector<std::string> names;
  names.reserve(built_in.size());
  for (const auto& [name, value] : built_in) names.push_back(name);
  return names;
}

/// Too few points are joined by straight lines.
Curve curve_through(const std::string& name, const std::vector<double>& points) {
  Curve curve{name, points};
  if (points.size() < Curve::kFewestParts) {
    curve.shares.clear();
    for (std::size_t part = 0; part < Curve::kFewestParts; ++part) {
      const double position = static_cast<double>(part * (points.size() - 1)) / (Curve::kFewestParts - 1);
      const auto left = static_cast<std::size_t>(position);
      curve.shares.push_back(points[left] + (points[std::min(left + 1, points.size() - 1)] - points[left]) *
                                                (position - static_cast<double>(left)));
    }
  }
  const double sum = std::accumulate(curve.shares.begin(), curve.shares.end(), 0.0);
  for (double& share : curve.shares) share /= sum;
  return curve;
}

}  // namespace

std::vector<std::string> built_in_profiles() {
  return names_in(kProfiles);
}

std::vector<std::string> built_in_curves() {
  return names_in(kCurves);
}

Profile load_profile(const std::string& name_or_path) {
  if (const auto known = kProfiles.find(lower_case(name_or_path)); known != kProfiles.end())
    return known->second;
  const Yaml file = read_yaml(name_or_path, built_in_profiles(), "profile");
  file.allow_only({"version", "name", "bored_below", "frustrated_above", "memory"});
  const double bored_below = file.at("bored_below").number(0, 100);
  return {file.text("name", std::filesystem::path(name_or_path).stem().string()), bored_below,
          file.at("frustrated_above").number(bored_below, 1000), file.number("memory", 1, 0.01, 100),
          file.warning()};
}

Curve load_curve(const std::string& name_or_path) {
  if (const auto known = kCurves.find(lower_case(name_or_path)); known != kCurves.end())
    return curve_through(known->first, known->second);
  std::vector<double> points;
  if (name_or_path.find_first_not_of("0123456789.,- ") == std::string::npos) {
    for (const std::string_view point : split(name_or_path, ','))
      points.push_back(parse_number(point).value_or(0));
    const auto is_unfit = [](double point) { return point < kLowestPoint || point > kHighestPoint; };
    if (points.size() > kMostParts || std::any_of(points.begin(), points.end(), is_unfit))
      throw InputError(fmt::format("\"{}\" is no curve; write up to {} numbers above 0, such as 1,3,2",
                                   name_or_path, kMostParts));
    return curve_through(name_or_path, points);
  }
  const Yaml file = read_yaml(name_or_path, built_in_curves(), "curve");
  file.allow_only({"version", "points"});
  for (const Yaml* point : file.at("points").items())
    points.push_back(point->number(kLowestPoint, kHighestPoint));
  if (points.empty() || points.size() > kMostParts)
    file.at("points").fail(fmt::format("list from 1 to {} numbers", kMostParts));
  return curve_through(std::filesystem::path(name_or_path).stem(), points);
}

}  // namespace levelwright
