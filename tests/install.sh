#!/usr/bin/env bash
# Uses Levelwright from outside its checkout, in one of three ways.
#   install.sh Prefix|Package|FetchContent SOURCE_FOLDER BUILD_FOLDER
set -euo pipefail

way=$1 source=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed: $BASH_COMMAND" >&2' ERR
cd "$scratch"

# run_example CMAKE_OPTION...: builds the example as a project of its own, and checks the level that it prints.
run_example() {
  cp -r "$source/examples/library" example
  cmake -S example -B example/build -G Ninja "$@"
  cmake --build example/build
  rm -rf example/build/_deps
  example/build/enhance_in_memory >level.txt
  "$build/levelwright" analyze level.txt | grep -E 'difficulty +2[45]\.'
}

try_installation() {
  local prefix=$1 program=$1/bin/levelwright
  "$program" enhance "$prefix/share/levelwright/examples/meadow.txt" --target +50% -o harder.txt
  "$program" check harder.txt
  printf 'version: 1\nextends: platformer\n' >"$prefix/share/levelwright/games/added.yaml"
  "$program" games | grep added
  groff -man -ww -T ascii -P -cbou "$prefix/share/man/man1/levelwright.1" 2>groff.log | grep -e '--shard I/N'
  [[ ! -s groff.log ]]
  bash -n "$prefix/share/bash-completion/completions/levelwright"
  [[ $(find "$prefix/include" -type f) == "$prefix/include/levelwright/levelwright.hpp" ]]
}

case $way in
  Prefix)
    cmake --install "$build" --prefix "$scratch/first"
    mv first "moved é"
    try_installation "$scratch/moved é"
    run_example -DCMAKE_PREFIX_PATH="$scratch/moved é"
    ;;
  Package)
    cpack --config "$build/CPackConfig.cmake" -B package
    dpkg-deb --field package/levelwright_*.deb Depends | grep libyaml-cpp
    dpkg-deb --extract package/levelwright_*.deb root
    try_installation "$scratch/root/usr"
    ;;
  FetchContent)
    git init -q -b main origin
    cp -r "$source"/{CMakeLists.txt,cmake,include,src,games,rules} origin
    git -C origin add .
    git -C origin -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm 'The sources'
    run_example -DLEVELWRIGHT_GIT_URL="file://$scratch/origin"
    ;;
esac
