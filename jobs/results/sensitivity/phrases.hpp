// What each drawn parameter is called in front of a manager.
#pragma once

#include <string_view>

#include "om/model/parameters.hpp"

namespace seamark::jobs {

/// A short noun phrase, such as "Natural mortality". Empty for a key that is never drawn.
[[nodiscard]] std::string_view plain_phrase(om::Key key);

}  // namespace seamark::jobs
