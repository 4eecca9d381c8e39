add_executable(burnett commands.cpp console.cpp heap.cpp main.cpp)
target_link_libraries(burnett PRIVATE burnett_core CLI11::CLI11)
target_compile_options(burnett PRIVATE $<$<CONFIG:Release>:-O1>)
