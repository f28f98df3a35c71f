#include "render/json_lists.hpp"

#include <charconv>
#include <nlohmann/json.hpp>

namespace levelwright {
namespace {

class ListWriter {
 public:
  ListWriter(const Scene& scene, std::string& json)
      : scene_(scene), movement_(scene.movement()), json_(json) {}

  void write() {
    constexpr std::size_t kUsualBytes = 220;  // for each vertex
    const Analysis& analysis = scene_.analysis();
    json_.reserve(json_.size() + movement_.graph.size() * kUsualBytes);
    Path route = analysis.route ? analysis.route->vertices(movement_.graph.start()) : Path{};
    // It ends at the exit that it takes.
    if (route.size() > 1 && movement_.is_passage(analysis.route.value().edges.back(), Passage::Kind::leave))
      route.pop_back();
    put(R"(,"route":)", route);
    put_vertices();
    put(R"(,"dead_end_routes":)", analysis.dead_ends.routes);
    put_compressed(analysis.compressed);
    put(R"(,"segments":)");
    analysis.segments ? put_one(*analysis.segments) : put("null");
    put(R"(,"hazards":)");
    scene_.survey() != nullptr ? put(scene_.survey()->hazards) : put("[]");
  }

 private:
  template <typename... Parts>
  void put(const Parts&... parts) {
    (put_one(parts), ...);
  }

  void put_one(std::string_view literal) { json_ += literal; }

  void put_one(int number) {
    std::array<char, 12> digits{};
    json_.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  }

  void put_one(double number) {
    std::array<char, 32> digits{};
    const std::string_view text(
        digits.data(),
        std::to_chars(digits.data(), digits.data() + digits.size(), number, std::chars_format::fixed).ptr);
    put(text, text.find('.') == std::string_view::npos ? ".0" : "");
  }

  void put_text(const std::string& text) {
    json_ += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }

  void put_one(VertexId vertex) {
    if (!movement_.names.empty()) return put_text(movement_.names[vertex]);
    put("\"C", movement_.cells[vertex].column, "_", movement_.cells[vertex].row, "\"");
  }

  template <typename Item>
  void put_one(const std::vector<Item>& items) {
    put_list(items, [&](const Item& item) { put_one(item); });
  }

  template <typename Items, typename PutItem>
  void put_list(const Items& items, PutItem put_item) {
    json_ += '[';
    for (const auto& item : items) {
      put_item(item);
      json_ += ',';
    }
    if (json_.back() == ',') json_.pop_back();
    json_ += ']';
  }

  void put_one(const Segment& segment) {
    put(R"({"kind":")", name_of(segment.kind), R"(","from":)", segment.from, R"(,"to":)", segment.to,
        R"(,"difficulty":)", to_number(segment.difficulty));
    if (!segment.parts.empty()) put(R"(,"parts":)", segment.parts);
    if (!segment.inner.empty()) put(R"(,"vertices":)", segment.inner);
    put("}");
  }

  void put_one(const Hazard& hazard) {
    put(R"({"name":)");
    put_text(scene_.survey()->game->hazard_rules[hazard.rule].name);
    put(R"(,"x":)", hazard.cell.column, R"(,"y":)", hazard.cell.row, R"(,"cost":)", to_number(hazard.cost),
        "}");
  }

  void put_vertices() {
    const Analysis& analysis = scene_.analysis();
    const PerVertex<std::optional<Mood>> moods =
        moods_of(movement_.graph, analysis.route.value_or(Route{}), scene_.flow_model());
    put(R"(,"vertices":)");
    put_list(movement_.graph.vertices(), [&](VertexId vertex) {
      put(R"({"id":)", vertex);
      if (!movement_.cells.empty())
        put(R"(,"x":)", movement_.cells[vertex].column, R"(,"y":)", movement_.cells[vertex].row);
      put(R"(,"class":")", name_of(analysis.classes.roles[vertex]), R"(","state":)");
      const std::optional<Mood> mood = moods[vertex];
      mood ? put("\"", kMoodNames.at(static_cast<std::size_t>(*mood)), "\"}") : put("null}");
    });
  }

  void put_compressed(const CompressedGraph& compressed) {
    put(R"(,"compressed":{"vertices":)", compressed.original, R"(,"edges":)");
    put_list(compressed.graph.edges(), [&](const Edge& edge) {
      put(R"({"from":)", compressed.original[edge.from], R"(,"to":)", compressed.original[edge.to],
          R"(,"cost":)", to_number(edge.cost), R"(,"via":)", compressed.via[compressed.graph.index(edge)],
          "}");
    });
    put("}");
  }

  const Scene& scene_;
  const MovementGraph& movement_;
  std::string& json_;
};

}  // namespace

void append_analysis_lists(const Scene& scene, std::string& json) {
  ListWriter(scene, json).write();
}

}  // namespace levelwright
