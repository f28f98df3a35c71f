# The studio's server and page. They are part of the program, so that the library needs nothing for HTTP.
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
find_path(LEVELWRIGHT_CODEMIRROR mode/yaml/yaml.js PATHS /usr/share/javascript/codemirror
          DOC "The folder of CodeMirror 5" REQUIRED)

add_library(levelwright_studio STATIC ${studio_sources})
levelwright_set_up(levelwright_studio)
target_link_libraries(levelwright_studio PUBLIC levelwright_lab nlohmann_json::nlohmann_json
                                         PRIVATE fmt::fmt PkgConfig::httplib)

levelwright_list_files(studio_files page/ ${PROJECT_SOURCE_DIR}/src/studio/page *.html *.css *.js *.svg)
levelwright_list_files(studio_files page/codemirror/ ${LEVELWRIGHT_CODEMIRROR} lib/codemirror.js lib/codemirror.css
                       mode/javascript/javascript.js mode/yaml/yaml.js)
levelwright_list_files(studio_files examples/ ${PROJECT_SOURCE_DIR}/examples *.sketch broken-bridge.txt caverns.txt
                       gauntlet.txt meadow.txt miner/*.yaml ropes/*.yaml)
levelwright_embed(levelwright_studio studio_files levelwright::studio studio/embedded.hpp)
