#pragma once

#include <cstddef>
#include <functional>

namespace levelwright {

/// Calls `work` with each number below `count`, on up to `jobs` threads. The first exception is thrown on.
void for_each_index(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& work);

}  // namespace levelwright
