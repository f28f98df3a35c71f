# Gives one of our targets its options and the internal headers.
function(levelwright_set_up target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE LEVELWRIGHT_VERSION="${PROJECT_VERSION}")
  # Without contraction every processor rounds alike, and so gives the same levels.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -ffp-contract=off
                                           $<$<BOOL:${LEVELWRIGHT_WERROR}>:-Werror>)
  if(LEVELWRIGHT_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${LEVELWRIGHT_SANITIZE} -fno-sanitize-recover=all -O1 -g1
                                             -fno-omit-frame-pointer $<$<BOOL:${LEVELWRIGHT_FUZZERS}>:-fsanitize=fuzzer-no-link>)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS LEVELWRIGHT_SANITIZED)
    target_link_options(${target} PRIVATE -fsanitize=${LEVELWRIGHT_SANITIZE})
  endif()

  # Each folder is compiled as one file, which takes less than half the time.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LEVELWRIGHT_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Compiles the text files that match the globs into the target, as embedded_files().
function(levelwright_embed target)
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  set(entries "")
  foreach(path IN LISTS paths)
    file(READ ${PROJECT_SOURCE_DIR}/${path} text)
    string(APPEND entries "    {\"${path}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded.cpp.in embedded.cpp @ONLY)
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/embedded.cpp)
endfunction()
