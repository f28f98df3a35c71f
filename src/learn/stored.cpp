#include "learn/stored.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include "support/text.hpp"

namespace levelwright {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& content, int indent) {
  return content.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::uint32_t checksum_of(std::string_view bytes) {
  return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string StoredSort::write(Json content, int indent) const {
  // It is of the values, so that other line ends or encodings do not count as damage.
  const std::uint32_t checksum = checksum_of(dumped(content, -1));
  return dumped({{"levelwright", name},
                 {"version", version},
                 {"checksum", checksum},
                 {"content", std::move(content)}},
                indent) +
         '\n';
}

void StoredSort::fail(const std::string& file, std::string_view what) const {
  throw InputError({file}, fmt::format("this {} is damaged: {}; {}", name, what, remedy));
}

void StoredSort::read(std::string_view bytes, const std::string& file,
                      const std::function<void(const Json&)>& read) const {
  constexpr int kDeepest = 16;
  if (first_letter(bytes) != '{')
    throw InputError({file}, fmt::format("is no {} of Levelwright's; check the path", name));
  std::string text;
  try {
    text = decode_text(bytes, file).content;
  } catch (const InputError&) {
    fail(file, "it holds bytes that are not text");
  }
  try {
    const Json root = Json::parse(text, [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
      if (depth > kDeepest) fail(file, "it is nested too deeply");
      return true;
    });
    if (root.value("levelwright", "") != name)
      throw InputError({file}, fmt::format("is no {} of Levelwright's; check the path", name));
    if (root.at("version").get<double>() > version)
      throw InputError(
          {file},
          fmt::format("this {} has version {}, and this release reads up to {}; use a newer Levelwright",
                      name, root.at("version").dump(), version));
    if (root.at("checksum") != checksum_of(dumped(root.at("content"), -1)))
      fail(file, "its checksum does not match");
    read(root.at("content"));
  } catch (const Json::parse_error& error) {
    fail(file, fmt::format("it is cut off or garbled in line {}",
                           place_at(text, std::min(error.byte, text.size()), file).line));
  } catch (const Json::exception&) {
    fail(file, "a part is missing or of the wrong type");
  }
}

}  // namespace levelwright
