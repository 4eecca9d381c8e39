# A user's C project that builds Burnett from a git URL, with the manual's examples in it.
cmake_minimum_required(VERSION 3.25)
project(Fetching LANGUAGES C)

include(FetchContent)
FetchContent_Declare(Burnett GIT_REPOSITORY ${URL} GIT_TAG ${COMMIT} OVERRIDE_FIND_PACKAGE)
FetchContent_MakeAvailable(Burnett)

add_subdirectory(${burnett_SOURCE_DIR}/docs/examples/c c)
add_subdirectory(${burnett_SOURCE_DIR}/docs/examples/cpp cpp)
