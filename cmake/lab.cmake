# Generators and their measures. They are part of the program, so that the library needs no SAT solver.
find_path(LEVELWRIGHT_CADICAL_HEADERS cadical.hpp REQUIRED)
find_library(LEVELWRIGHT_CADICAL cadical REQUIRED)

add_library(levelwright_lab STATIC ${lab_sources})
levelwright_set_up(levelwright_lab)
target_include_directories(levelwright_lab SYSTEM PRIVATE ${LEVELWRIGHT_CADICAL_HEADERS})
target_link_libraries(levelwright_lab PUBLIC levelwright
                                      PRIVATE fmt::fmt nlohmann_json::nlohmann_json ZLIB::ZLIB ${LEVELWRIGHT_CADICAL} ${CMAKE_DL_LIBS})
