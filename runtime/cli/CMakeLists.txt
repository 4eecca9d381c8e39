burnett_add_folder(cli USES run
  SOURCES commands.cpp console.cpp heap.cpp interrupts.cpp)
add_executable(burnett main.cpp)
target_link_libraries(burnett PRIVATE burnett_cli CLI11::CLI11)
burnett_optimise_lightly(burnett_cli)
burnett_optimise_lightly(burnett)
