cmake_minimum_required(VERSION 3.25)
project(levelwright VERSION 0.1.0 DESCRIPTION "Finishes platform-game levels to a target difficulty" LANGUAGES CXX)

option(LEVELWRIGHT_PROGRAM "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(LEVELWRIGHT_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(LEVELWRIGHT_LSTM "Build the trainer of the lstm generator; it needs libtorch" OFF)
option(LEVELWRIGHT_TESTS "Build the tests" OFF)
option(LEVELWRIGHT_BENCHMARKS "Build the benchmarks" OFF)
option(LEVELWRIGHT_FUZZERS "Build the fuzzer; it needs Clang" OFF)
option(LEVELWRIGHT_UNITY "Compile each folder as one file" ON)
option(LEVELWRIGHT_WERROR "Treat compiler warnings as errors" OFF)
set(LEVELWRIGHT_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")  # -O3 builds slower and runs no faster
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/targets.cmake)
include(cmake/dependencies.cmake)
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
file(GLOB studio_sources CONFIGURE_DEPENDS src/studio/*.cpp)
file(GLOB lab_sources CONFIGURE_DEPENDS src/learn/*.cpp src/generate/*.cpp src/lab/*.cpp)
file(GLOB torch_sources CONFIGURE_DEPENDS src/torch/*.cpp)
list(REMOVE_ITEM library_sources ${cli_sources} ${studio_sources} ${lab_sources} ${torch_sources})

add_library(levelwright STATIC ${library_sources})
add_library(levelwright::levelwright ALIAS levelwright)
levelwright_set_up(levelwright)
levelwright_list_files(game_files "" ${PROJECT_SOURCE_DIR} games/*.yaml generators/*.yaml rules/*.yaml)
levelwright_embed(levelwright game_files levelwright game/built_in.hpp)
# So that it can be part of an editor's plug-in.
set_target_properties(levelwright PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                             VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(levelwright PUBLIC cxx_std_20)
target_sources(levelwright PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/levelwright/levelwright.hpp)
target_link_libraries(levelwright PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                                          fmt::fmt pugixml::pugixml ${YAML_CPP_LIBRARIES}
                                          PkgConfig::levelwright_c_libraries PNG::PNG ZLIB::ZLIB Threads::Threads)

if(LEVELWRIGHT_PROGRAM)
  include(cmake/lab.cmake)
  include(cmake/studio.cmake)
  set(Boost_USE_STATIC_LIBS ON)  # each shared library adds to the start-up
  find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
  find_package(TBB 2021 REQUIRED)
  add_executable(levelwright_cli ${cli_sources})
  levelwright_set_up(levelwright_cli)
  set_target_properties(levelwright_cli PROPERTIES OUTPUT_NAME levelwright)
  file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/levelwright)
  target_compile_definitions(levelwright_cli PRIVATE LEVELWRIGHT_DATA_FROM_PROGRAM="${data_from_program}")
  target_link_libraries(levelwright_cli PRIVATE levelwright_studio Boost::program_options fmt::fmt TBB::tbb)
  if(LEVELWRIGHT_LSTM)
    add_dependencies(levelwright_cli levelwright_lstm)
  endif()
endif()

if(LEVELWRIGHT_INSTALL)
  include(cmake/install.cmake)
endif()

if(LEVELWRIGHT_TESTS OR LEVELWRIGHT_BENCHMARKS OR LEVELWRIGHT_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
