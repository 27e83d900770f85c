// What a job has to say on its way to an answer. The caller decides how to show it.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "core/errors.hpp"

namespace seamark::jobs {

/// How far some simulations have come. It is destroyed when they end.
class Progress {
 public:
  virtual ~Progress() = default;
  virtual void advance(std::int64_t count) = 0;
};

/// A job tells it things at once, so they are not lost if the job goes on to fail.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void note(std::string_view text) = 0;
  virtual void warn(std::string_view text) = 0;
  virtual void warn_of(const Problems& warnings) = 0;
  [[nodiscard]] virtual std::unique_ptr<Progress> start(std::int64_t simulations) = 0;
};

}  // namespace seamark::jobs
