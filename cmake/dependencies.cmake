# What the library links to. This file is installed, since a program that links the library needs the same.
find_package(fmt 9 REQUIRED)
find_package(pugixml REQUIRED)
find_package(yaml-cpp 0.7 REQUIRED)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(levelwright_c_libraries REQUIRED IMPORTED_TARGET libzip libzstd)
