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

# Adds the text files under `folder` that match the globs to the list `entries`, named from `prefix` on.
function(levelwright_list_files entries prefix folder)
  list(TRANSFORM ARGN PREPEND ${folder}/)
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS FOLLOW_SYMLINKS RELATIVE ${folder} ${ARGN})
  foreach(path IN LISTS paths)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${path})
    file(READ ${folder}/${path} text)
    string(APPEND ${entries} "    {\"${prefix}${path}\", R\"embedded(${text})embedded\"sv},\n")
  endforeach()
  set(${entries} "${${entries}}" PARENT_SCOPE)
endfunction()

# Compiles such a list into the target, as the embedded_files() of `namespace`, which `header` declares.
function(levelwright_embed target list namespace header)
  set(entries "${${list}}")
  configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded.cpp.in ${target}_embedded.cpp @ONLY)
  set(source ${PROJECT_BINARY_DIR}/${target}_embedded.cpp)
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
