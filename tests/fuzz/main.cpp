#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets.hpp"
#include "support/error.hpp"

namespace {

const levelwright::test::FuzzTarget& chosen_target() {
  const char* name = std::getenv("LEVELWRIGHT_FUZZ_TARGET");
  for (const levelwright::test::FuzzTarget& target : levelwright::test::fuzz_targets()) {
    if (name != nullptr && target.name == name) return target;
  }
  static_cast<void>(
      std::fputs("set LEVELWRIGHT_FUZZ_TARGET to the name of a folder in tests/fuzz/cases\n", stderr));
  std::exit(2);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const levelwright::test::FuzzTarget& target = chosen_target();
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  try {
    // Most of the time is to go to the parser itself.
    target.run(bytes, std::hash<std::string>()(bytes) % 8 == 0);
  } catch (const levelwright::InputError&) {
    return 0;
  }
  return 0;
}
