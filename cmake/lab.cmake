# Generators and their measures. They are part of the program, so that the library needs no SAT solver.
find_path(LEVELWRIGHT_CADICAL_HEADERS cadical.hpp REQUIRED)
find_library(LEVELWRIGHT_CADICAL cadical REQUIRED)

add_library(levelwright_lab STATIC ${lab_sources})
levelwright_set_up(levelwright_lab)
target_include_directories(levelwright_lab SYSTEM PRIVATE ${LEVELWRIGHT_CADICAL_HEADERS})
target_link_libraries(levelwright_lab PUBLIC levelwright
                                      PRIVATE fmt::fmt nlohmann_json::nlohmann_json ZLIB::ZLIB ${LEVELWRIGHT_CADICAL} ${CMAKE_DL_LIBS})
file(RELATIVE_PATH modules_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/levelwright)
target_compile_definitions(levelwright_lab PRIVATE LEVELWRIGHT_MODULES_FROM_PROGRAM="${modules_from_program}")

if(LEVELWRIGHT_LSTM)
  # Debian's TorchConfig.cmake asks for much that a CPU does not need.
  find_path(LEVELWRIGHT_TORCH_HEADERS torch/csrc/api/include/torch/nn.h REQUIRED)
  find_library(LEVELWRIGHT_TORCH torch_cpu REQUIRED)
  find_library(LEVELWRIGHT_C10 c10 REQUIRED)
  add_library(levelwright_lstm MODULE ${torch_sources})
  levelwright_set_up(levelwright_lstm)
  set_target_properties(levelwright_lstm PROPERTIES PREFIX "" OUTPUT_NAME levelwright-lstm CXX_STANDARD 17)
  target_include_directories(levelwright_lstm SYSTEM PRIVATE ${LEVELWRIGHT_TORCH_HEADERS}
                                                             ${LEVELWRIGHT_TORCH_HEADERS}/torch/csrc/api/include)
  target_link_libraries(levelwright_lstm PRIVATE ${LEVELWRIGHT_TORCH} ${LEVELWRIGHT_C10})
endif()
