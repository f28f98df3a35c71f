cmake_minimum_required(VERSION 3.25)
project(levelwright VERSION 0.1.0 LANGUAGES CXX)

option(LEVELWRIGHT_TESTS "Build the tests" OFF)
option(LEVELWRIGHT_BENCHMARKS "Build the benchmarks" OFF)
option(LEVELWRIGHT_UNITY "Compile each folder as one file" ON)
option(LEVELWRIGHT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")  # -O3 builds slower and runs no faster
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(packers REQUIRED IMPORTED_TARGET libzip libzstd yaml-0.1)

function(levelwright_set_options target)
  # Without contraction every processor rounds alike, and so gives the same levels.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -ffp-contract=off
                                           $<$<BOOL:${LEVELWRIGHT_WERROR}>:-Werror>)
endfunction()

# Each folder is compiled as one file, which takes a third of the time.
function(levelwright_join_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LEVELWRIGHT_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${cli_sources})

add_library(levelwright STATIC ${library_sources})
add_library(levelwright::levelwright ALIAS levelwright)
target_compile_features(levelwright PUBLIC cxx_std_20)
target_include_directories(levelwright PUBLIC src)
target_compile_definitions(levelwright PRIVATE LEVELWRIGHT_DATA_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(levelwright PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
                                          PkgConfig::packers PNG::PNG ZLIB::ZLIB
                                  PUBLIC Threads::Threads)
levelwright_set_options(levelwright)
levelwright_join_folders(levelwright)

add_executable(levelwright_cli ${cli_sources})
set_target_properties(levelwright_cli PROPERTIES OUTPUT_NAME levelwright)
target_compile_definitions(levelwright_cli PRIVATE LEVELWRIGHT_VERSION="${PROJECT_VERSION}")
target_link_libraries(levelwright_cli PRIVATE levelwright Boost::program_options fmt::fmt)
levelwright_set_options(levelwright_cli)
levelwright_join_folders(levelwright_cli)

if(LEVELWRIGHT_TESTS OR LEVELWRIGHT_BENCHMARKS)
  enable_testing()
  add_subdirectory(tests)
endif()
