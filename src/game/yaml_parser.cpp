#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/null.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <climits>
#include <istream>
#include <map>
#include <set>
#include <utility>

#include "game/yaml.hpp"
#include "game/yaml_respelling.hpp"
#include "game/yaml_source.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostYamlBytes = std::size_t{16} << 20U;
constexpr std::size_t kMostYamlValues = 50'000;
constexpr std::size_t kDeepestYaml = 32;
constexpr std::string_view kMergeKey = "<<";

InputError too_much_yaml(const Place& place) {
  return {place, fmt::format("the file is too large or too deeply nested once its aliases are expanded; "
                             "the most is {} values, {} MiB and {} levels, so simplify it",
                             kMostYamlValues, kMostYamlBytes >> 20U, kDeepestYaml)};
}

InputError invalid_yaml(const Place& place, std::string_view problem) {
  return {place, fmt::format("this is not valid YAML ({}); check the indentation, brackets and quotes "
                             "here and just above, and indent with spaces",
                             problem)};
}

}  // namespace

/// Hands a text to yaml-cpp. That keeps every token of a bracket that might be a key before it reports any,
/// at a hundred times the size of the text, so this stops it once no file within the limits could have so
/// many.
class YamlFeed : public std::streambuf {
 public:
  struct Overrun {};

  explicit YamlFeed(std::string text) : text_(std::move(text)) {
    setg(text_.data(), text_.data(), text_.data() + text_.size());
  }

  void note_value() { signs_ = 0; }

 private:
  std::streamsize xsgetn(char* to, std::streamsize most) override {
    const std::streamsize count = std::streambuf::xsgetn(to, most);
    signs_ += static_cast<std::size_t>(std::count_if(to, to + count, [](char sign) {
      return std::string_view("[]{},:?&*!\"'").find(sign) != std::string_view::npos;
    }));
    if (signs_ > 8 * kMostYamlValues) throw Overrun{};
    return count;
  }

  std::string text_;
  std::size_t signs_ = 0;  // since the last value
};

/// Builds our tree from yaml-cpp's events, within limits that aliases cannot get round. It also refuses the
/// slips that yaml-cpp passes over: an open quote, a key with no colon, a doubled comma and a stray "%".
class YamlBuilder : private YAML::EventHandler {
 public:
  YamlBuilder(std::string_view content, const std::string& file)
      : source_(content, file),
        respelt_(respell_yaml(source_.text())),
        feed_(std::move(respelt_.text)),
        stream_(&feed_),
        parser_(stream_) {}

  Yaml first_document() {
    try {
      parser_.HandleNextDocument(*this);
    } catch (const YamlFeed::Overrun&) {
      if (!root_) throw too_much_yaml(source_.place_of(last_));
    } catch (const YAML::Exception& error) {
      if (!root_) throw explained(error);
    }
    if (root_) return *std::exchange(root_, std::nullopt);
    Yaml nothing;
    nothing.place_ = source_.place_of(source_.text().size());
    return nothing;
  }

  /// Where more follows the first document, which must have been read.
  std::optional<Place> second_document() {
    const std::size_t last_value = last_;
    document_.reset();
    bool has_more = true;
    // It is not read, so its faults do not count.
    try {
      has_more = parser_.HandleNextDocument(*this) &&
                 (root_->is_map() || root_->is_list() || !root_->text_.empty() || static_cast<bool>(parser_));
    } catch (const YamlFeed::Overrun&) {
    } catch (const YAML::Exception&) {
    } catch (const InputError&) {
    }
    if (const auto stray = respelt_.stray_directive)
      throw invalid_yaml(source_.place_of(*stray), "a line starts with %; a comment starts with #");
    return has_more ? std::optional(source_.place_of(document_.value_or(last_value))) : std::nullopt;
  }

  /// The first value that is not plain ASCII.
  const std::optional<Place>& first_accent() const { return first_accent_; }

 private:
  struct Built {
    Yaml value;
    std::size_t values = 1;
    std::size_t bytes = 0;
    std::size_t depth = 0;  // of what lies within it
  };

  /// A list or map whose end is still to come.
  struct Open {
    Built built;
    std::string anchor;
    bool in_brackets = false;
    std::optional<Yaml> key = {};  // that waits for its value
    std::size_t key_offset = 0;
    std::set<std::string> keys = {};
    bool merges = false;
  };

  void OnDocumentStart(const YAML::Mark& mark) override { document_ = offset_of(mark); }
  void OnDocumentEnd() override {}

  void OnAnchor(const YAML::Mark& mark, const std::string& name) override {
    // yaml-cpp takes any name, so "&: solid" would pass for an anchor and not for a symbol that lacks its
    // quotes.
    if (lower_case(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
      throw invalid_yaml(source_.place_of(offset_of(mark)), "a value that starts with & needs quotes");
    anchor_ = name;
  }

  void OnNull(const YAML::Mark& mark, YAML::anchor_t /*anchor*/) override {
    std::size_t offset = offset_of(mark);
    if (anchor_.empty() && !open_.empty()) {
      // yaml-cpp marks a value that has no colon with its key's offset, and an empty one with what follows
      // it.
      const Open& parent = open_.back();
      if (parent.key && !parent.in_brackets && offset == parent.key_offset) throw missing_colon(offset);
      if (!parent.key && !source_.is_null_at(offset)) {
        if (parent.in_brackets && source_.at(offset) == ',')
          throw invalid_yaml(source_.place_of(offset), "nothing comes before this comma");
        if (parent.in_brackets && awaits_key()) throw missing_colon(offset);
        if (!awaits_key()) offset = source_.after_dash_before(offset);
      }
    }
    Built built = begin(offset, Yaml::Shape::nothing);
    finish(std::move(built), std::exchange(anchor_, {}));
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t /*anchor*/,
                const std::string& text) override {
    Built built = begin(offset_of(mark), Yaml::Shape::text, text.size());
    Yaml& value = built.value;
    value.text_ = restore_yaml_value(text);
    if (!first_accent_ &&
        std::any_of(value.text_.begin(), value.text_.end(), [](unsigned char byte) { return byte >= 0x80; }))
      first_accent_ = value.place_;
    const std::size_t start = source_.after_anchor_and_tag(last_);
    if (source_.is_open_quote(start))
      throw invalid_yaml(source_.place_of(source_.text().size()),
                         fmt::format("the quote from line {} is not closed", value.place_.line));
    if (!open_.empty() && open_.back().key && !open_.back().in_brackets &&
        source_.is_level_with(last_, open_.back().key_offset))
      throw missing_colon(last_);
    // A lone "!" does not make text of "null". yaml-cpp gives that tag to every value in quotes too.
    if (tag == "!" && source_.has_tag_at(last_) && !text.empty() && YAML::IsNullString(text))
      value.shape_ = Yaml::Shape::nothing;
    if (source_.at(start) == '|') value.block_indent_ = source_.indent_below(last_);
    // In quotes it is a key like any other.
    if (text == kMergeKey && source_.at(start) == '<' && awaits_key()) open_.back().merges = true;
    finish(std::move(built), std::exchange(anchor_, {}));
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t /*anchor*/) override {
    last_ = offset_of(mark);
    const auto known = anchored_.find(source_.alias_at(last_));
    if (known == anchored_.end()) throw unknown_anchor(last_);
    count(known->second);
    finish(known->second, {});
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                       YAML::EmitterStyle::value style) override {
    open(mark, Yaml::Shape::list, style);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value style) override {
    open(mark, Yaml::Shape::map, style);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

  std::size_t offset_of(const YAML::Mark& mark) const {
    return respelt_.offset_in_original(static_cast<std::size_t>(std::max(mark.pos, 0)));
  }

  bool awaits_key() const { return !open_.empty() && open_.back().built.value.is_map() && !open_.back().key; }

  InputError missing_colon(std::size_t offset) {
    return invalid_yaml(source_.place_of(offset), "a key needs a colon and a space after it");
  }

  InputError unknown_anchor(std::size_t offset) {
    return {source_.place_of(offset),
            fmt::format("no value above is marked &{}; add that, or put quotes around this",
                        source_.alias_at(offset))};
  }

  /// yaml-cpp's commonest complaints, in words that say what to look for.
  InputError explained(const YAML::Exception& error) {
    namespace said = YAML::ErrorMsg;
    const std::size_t offset = offset_of(error.mark);
    if (error.msg == said::UNKNOWN_ANCHOR) return unknown_anchor(offset);
    const int begun = open_.empty() ? 1 : open_.back().built.value.place_.line;
    const std::map<std::string_view, std::string> problems{
        {said::END_OF_MAP, fmt::format("expected a key of the map from line {}", begun)},
        {said::END_OF_SEQ, fmt::format("expected a \"-\" of the list from line {}", begun)},
        {said::END_OF_MAP_FLOW, fmt::format("expected \",\" or the \"}}\" of the map from line {}", begun)},
        {said::END_OF_SEQ_FLOW, fmt::format("expected \",\" or the \"]\" of the list from line {}", begun)},
        {said::EOF_IN_SCALAR, "a quote is not closed"},
        {said::DOC_IN_SCALAR, "a quote is not closed"},
        {said::FLOW_END, "this bracket matches none that is open"},
        {said::BLOCK_ENTRY, "a list's \"-\" cannot stand here"},
        {said::MAP_VALUE, "a key's \":\" cannot stand here"},
        {said::UNKNOWN_TOKEN, "a value that starts with this character needs quotes"}};
    const auto known = problems.find(error.msg);
    return invalid_yaml(source_.place_of(offset),
                        known != problems.end() ? known->second : printable(error.msg));
  }

  void count(const Built& built) {
    feed_.note_value();
    values_ += built.values;
    bytes_ += built.bytes;
    if (values_ > kMostYamlValues || bytes_ > kMostYamlBytes || open_.size() + built.depth > kDeepestYaml)
      throw too_much_yaml(source_.place_of(last_));
  }

  Built begin(std::size_t offset, Yaml::Shape shape, std::size_t bytes = 0) {
    last_ = offset;
    Built built{.value = {}, .bytes = bytes};
    built.value.shape_ = shape;
    built.value.place_ = source_.place_of(offset);
    count(built);
    return built;
  }

  void open(const YAML::Mark& mark, Yaml::Shape shape, YAML::EmitterStyle::value style) {
    open_.push_back(
        {begin(offset_of(mark), shape), std::exchange(anchor_, {}), style == YAML::EmitterStyle::Flow});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    if (done.merges) merge(done.built.value);
    finish(std::move(done.built), done.anchor);
  }

  /// Gives a whole value to the list or map that it is in.
  void finish(Built built, const std::string& anchor) {
    if (!anchor.empty()) anchored_[anchor] = built;
    if (open_.empty()) {
      root_ = std::move(built.value);
      return;
    }
    Open& parent = open_.back();
    parent.built.values += built.values;
    parent.built.bytes += built.bytes;
    parent.built.depth = std::max(parent.built.depth, built.depth + 1);
    Yaml& value = built.value;
    if (awaits_key()) {
      if (!parent.keys.insert(value.text()).second)
        value.fail(fmt::format("\"{}\" is given twice; remove one", value.text()));
      parent.key = std::move(value);
      parent.key_offset = last_;
      return;
    }
    if (parent.key) {
      if (value.shape_ == Yaml::Shape::nothing) value.place_ = parent.key->place_;
      value.key_ = std::move(parent.key->text_);
      value.key_place_ = std::move(parent.key->place_);
      parent.key.reset();
    }
    parent.built.value.children_.push_back(std::move(value));
  }

  /// A map's own keys win over those that it takes in, and the first that is taken in over later ones.
  static void merge(Yaml& map) {
    const Yaml sources = *std::find_if(map.children_.begin(), map.children_.end(),
                                       [](const Yaml& entry) { return entry.key_ == kMergeKey; });
    map.remove(kMergeKey);
    for (const Yaml* source : sources.items()) {
      if (!source->is_map())
        source->fail("\"<<\" takes in the keys of a map; write *NAME of one, or a list of such");
      for (const Yaml& entry : source->children_) {
        const auto has_its_key = [&](const Yaml& own) { return own.key_ == entry.key_; };
        if (std::none_of(map.children_.begin(), map.children_.end(), has_its_key))
          map.children_.push_back(entry);
      }
    }
  }

  YamlSource source_;
  RespeltYaml respelt_;
  YamlFeed feed_;
  std::istream stream_;
  YAML::Parser parser_;
  std::vector<Open> open_;
  std::optional<Yaml> root_;
  std::optional<std::size_t> document_;  // the offset of its start
  std::size_t last_ = 0;                 // the offset of the latest value
  std::string anchor_;                   // of the value that comes next
  std::map<std::string, Built, std::less<>> anchored_;
  std::optional<Place> first_accent_;
  std::size_t values_ = 0;
  std::size_t bytes_ = 0;
};

Yaml Yaml::parse(std::string_view bytes, const std::string& file) {
  constexpr int kVersion = 1;
  require_small_text(bytes, kMostYamlBytes, file);
  const Text text = decode_legacy(bytes, file);
  YamlBuilder builder(text.content, file);
  Yaml root = builder.first_document();
  if (const std::optional<Place>& place = builder.first_accent(); place && text.is_legacy)
    root.warning_ = located(
        *place, "the file is not UTF-8, so this is read as Windows-1252; if that is wrong, save it as UTF-8");
  if (const std::optional<Place> place = builder.second_document())
    root.warning_ = located(
        *place,
        "a second YAML document starts here, and is not read; remove the \"---\" to join it to the first");
  if (!root.is_map())
    root.fail(fmt::format("expected keys and values, starting with \"version: {}\"", kVersion));
  if (root.find("version") == nullptr)
    root.fail(fmt::format("\"version\" is missing; add \"version: {}\"", kVersion));
  const Yaml& version = root.at("version");
  if (version.integer(1, INT_MAX) > kVersion) {
    version.fail(
        fmt::format("this file has version {} and this Levelwright reads up to {}; upgrade Levelwright",
                    version.text(), kVersion));
  }
  return root;
}

}  // namespace levelwright
