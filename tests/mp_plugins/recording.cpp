// Recording estimates in a host that is older than the plugin.
#include <catch2/catch.hpp>
#include <cstddef>
#include <map>
#include <seamark/call.hpp>
#include <string>

TEST_CASE("a host without `record` is given estimates as working values") {
  using Notes = std::map<std::string, double>;
  Notes notes;
  const seamark_call old_host{
      .size = offsetof(seamark_call, record),
      .host = &notes,
      .note = [](void* host, const char* name,
                 double value) { (*static_cast<Notes*>(host))[name] = value; },
      .record = [](void*, std::int32_t, double) { FAIL("it read beyond the host's struct"); }};
  seamark::mp::Call(old_host).record(SEAMARK_ESTIMATED_DEPLETION, 0.4);
  CHECK(notes == Notes{{"estimated_depletion", 0.4}});
}
