! fortran_example CASE.json: solves the case through the C interface, and prints x and T.
program example
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    integer(c_int) function burnett_solution_of_file(file, table, threads, solution) bind(c)
      import
      character(kind=c_char), intent(in) :: file(*)
      type(c_ptr), value :: table
      integer(c_int), value :: threads
      type(c_ptr), intent(out) :: solution
    end function
    integer(c_int) function burnett_solution_column(solution, name, values, count) bind(c)
      import
      type(c_ptr), value :: solution
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: values
      integer(c_size_t), intent(out) :: count
    end function
    subroutine burnett_solution_free(solution) bind(c)
      import
      type(c_ptr), value :: solution
    end subroutine
    type(c_ptr) function burnett_last_error() bind(c)
      import
    end function
    subroutine puts(text) bind(c)
      import
      type(c_ptr), value :: text
    end subroutine
  end interface

  character(len=4096) :: file
  type(c_ptr) :: solution
  real(c_double), allocatable :: x(:), temperature(:)
  integer :: i

  call get_command_argument(1, file)
  call check(burnett_solution_of_file(trim(file)//c_null_char, c_null_ptr, 0, solution))
  x = column("x")
  temperature = column("T")
  print "(2es26.16e3)", (x(i), temperature(i), i=1, size(x))
  call burnett_solution_free(solution)

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status == 0) return
    call puts(burnett_last_error())
    stop 1
  end subroutine

  function column(name) result(values)
    character(len=*), intent(in) :: name
    real(c_double), pointer :: values(:)
    type(c_ptr) :: address
    integer(c_size_t) :: count
    call check(burnett_solution_column(solution, name//c_null_char, address, count))
    call c_f_pointer(address, values, [count])
  end function

end program
