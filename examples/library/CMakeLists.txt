cmake_minimum_required(VERSION 3.25)
project(enhance_in_memory LANGUAGES CXX)

# With -DLEVELWRIGHT_GIT_URL=URL, Levelwright is fetched and built. Otherwise it must be installed.
if(LEVELWRIGHT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(levelwright GIT_REPOSITORY ${LEVELWRIGHT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(levelwright)
else()
  find_package(levelwright 0.1 REQUIRED)
endif()

add_executable(enhance_in_memory main.cpp)
target_link_libraries(enhance_in_memory PRIVATE levelwright::levelwright)
