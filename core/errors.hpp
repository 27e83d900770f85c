// Bad input: what was wrong, and where.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace seamark {

/// Where a value was written. Parts that do not apply are empty or zero.
struct Place {
  std::string file;  ///< A path as the user gave it, or the flag that set the value.
  int line = 0;      ///< Counted from 1.
  std::string key;   ///< Such as "stock.M".
};

/// One fault or warning.
struct Problem {
  Place place;
  std::string cause;
};

using Problems = std::vector<Problem>;

/// "file:line: key: cause".
[[nodiscard]] std::string to_string(const Problem& problem);

/// Faults that the user can mend. The program prints them all and exits with code 2; any other
/// exception gives code 1.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Problems problems);
  InputError(Place place, std::string cause);

  [[nodiscard]] const Problems& problems() const { return problems_; }

 private:
  Problems problems_;
};

/// Throws an InputError unless the list is empty.
void throw_if_any(const Problems& problems);

}  // namespace seamark
