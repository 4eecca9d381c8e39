burnett_add_folder(cli USES run
  SOURCES commands.cpp console.cpp hand_over.cpp heap.cpp interrupts.cpp options.cpp program.cpp)
target_link_libraries(burnett_cli PRIVATE CLI11::CLI11)
add_executable(burnett main.cpp)
target_link_libraries(burnett PRIVATE burnett_cli)
burnett_optimise_lightly(burnett_cli)
burnett_optimise_lightly(burnett)
burnett_start_quickly(burnett)
