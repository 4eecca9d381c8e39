# shellcheck shell=bash
# What the scripts share: installing the packages that are missing, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# Each need is a Debian package, then how to tell on another system that it is there, then
# "planar" if only planar flows have it.
build_needs=(
  "g++ command c++"
  "cmake command cmake"
  "make command make"
  "pkg-config command pkg-config"
  "libboost-dev header boost/multiprecision/mpfr.hpp"
  "libmpfr-dev header mpfr.h"
  "libeigen3-dev module eigen3"
  "nlohmann-json3-dev header nlohmann/json.hpp"
  "libfmt-dev header fmt/format.h"
  "libcli11-dev header CLI/CLI.hpp"
  "libhwy-dev module libhwy"
  "libzstd-dev module libzstd"
  "libxxhash-dev module libxxhash"
  "python3-matplotlib python matplotlib"
)
# All else works without these. PETSc's direct solver, MUMPS, is slow on the reference BLAS.
plane_needs=(
  "petsc-dev module PETSc planar"
  "gmsh command gmsh planar"
  "libopenblas0-serial debian-only"
)
# shellcheck disable=SC2034  # used by the scripts that source this file
test_needs=(
  "${build_needs[@]}"
  "${plane_needs[@]}"
  "python3-vtk9 python vtkmodules planar"
  "doctest-dev header doctest/doctest.h"
  "python3-jsonschema python jsonschema"
  "python3-scipy python scipy"
  "python3-dev command python3-config"
  "pybind11-dev header pybind11/pybind11.h"
  "zstd command zstd"
  "dpkg-dev debian-only"
  "file debian-only"
)

say() { printf '%s\n' "$*" >&2; }

is_debian() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# is_present PACKAGE KIND NAME
is_present() {
  if is_debian; then
    dpkg-query -W -f '${Status}\n' "$1" 2>/dev/null | grep -q 'ok installed'
    return
  fi
  case $2 in
    command) command -v "$3" ;;
    header) printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$3" | "${CXX:-c++}" -E -x c++ - ;;
    module) pkg-config --exists "$3" ;;
    python) python3 -c "import $3" || /usr/bin/python3 -c "import $3" ;;
  esac >/dev/null 2>&1
}

# install_missing NEED...
install_missing() {
  local need package kind name planar missing=() details=()
  for need in "$@"; do
    read -r package kind name planar <<<"$need"
    if ! is_present "$package" "$kind" "$name"; then
      missing+=("$package")
      details+=("  $kind $name (Debian calls its package $package)${planar:+, only for planar flows}")
    fi
  done
  ((${#missing[@]})) || return 0

  if ! is_debian; then
    # CMake has the last word: it also searches CMAKE_PREFIX_PATH, as clusters' modules need.
    say "These seem to be missing. Install them with your system's package manager:"
    printf '%s\n' "${details[@]}" >&2
    command -v cmake >/dev/null || exit 1
    return 0
  fi

  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "Some packages are missing, and there is no sudo. As root, run:"
      say "  apt-get install ${missing[*]}"
      exit 1
    fi
    as_root=(sudo "${as_root[@]}")
  fi
  say "Installing ${missing[*]}"
  # One unreachable source fails the update, though the others may have all that we need.
  "${as_root[@]}" apt-get update -qq >&2 || true
  if ! "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2; then
    say "Could not install: ${missing[*]}"
    exit 1
  fi
}

# run_cmake FOLDER [CMAKE OPTION]...: configures, with Ninja and ccache if they are there.
run_cmake() {
  local folder=$1 options=()
  shift
  if [[ ! -e $folder/CMakeCache.txt ]]; then
    if command -v ninja >/dev/null; then options+=(-G Ninja); fi
    if command -v ccache >/dev/null; then options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  fi
  cmake -S "$root" -B "$folder" --log-level=WARNING "${options[@]}" "$@" >&2
}

# configure FOLDER [CMAKE OPTION]...: a release build.
configure() { run_cmake "$1" --preset release "${@:2}"; }

# configure_preset NAME [CMAKE OPTION]...: another preset of CMakePresets.json, in build-NAME.
configure_preset() { run_cmake "$root/build-$1" --preset "$1" "${@:2}"; }

# build FOLDER [TARGET]...
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$jobs" --target "${@:-all}" >&2
}
