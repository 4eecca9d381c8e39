// The exceptions that Burnett throws. what() is a message for the user.
#pragma once

#include <stdexcept>

#pragma GCC visibility push(default)
namespace burnett {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The system failed us: a full disk, an unwritable folder. The programs exit with status 1.
class SystemError : public Error {
 public:
  using Error::Error;
};

// A wrong argument, case or table. The programs exit with status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

// A run broke down or did not converge. The programs exit with status 3.
class NoSolutionError : public Error {
 public:
  using Error::Error;
};

}  // namespace burnett
#pragma GCC visibility pop
