// What a parameter is drawn from.
#pragma once

namespace seamark::om {

struct Distribution {
  enum class Shape { fixed, uniform, log_uniform, normal };
  Shape shape = Shape::fixed;
  double low = 0.0;   ///< The least possible value. A fixed value has low = high.
  double high = 0.0;  ///< A normal is truncated to low..high, which may be infinite.
  double mean = 0.0;  ///< Of a normal, before truncation.
  double sd = 0.0;
};

}  // namespace seamark::om
