// R's serialisation, versions 2 and 3, in its binary form (R Internals, section 1.8).
#include "formats/r_data/r_data.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include "formats/r_data/r_stream.hpp"

namespace seamark {
namespace {

// clang-format off
enum class RCode : std::uint8_t {
  symbol = 1, pairs = 2, closure = 3, environment = 4, promise = 5, call = 6, special = 7,
  builtin = 8, characters = 9, logicals = 10, integers = 13, reals = 14, complexes = 15, texts = 16,
  dots = 17, list = 19, expressions = 20, byte_code = 21, pointer = 22, weak_reference = 23,
  raw = 24, s4 = 25, compact = 238, attributed_pairs = 239, attributed_call = 240,
  base_environment = 241, empty_environment = 242, repeat_use = 243, repeat_definition = 244,
  persistent = 247, package = 248, name_space = 249, base_name_space = 250, missing = 251,
  unbound = 252, global_environment = 253, null = 254, reference = 255
};
// clang-format on

/// The word that starts each value.
struct RHeader {
  std::uint32_t bits;

  [[nodiscard]] RCode code() const { return static_cast<RCode>(bits & 0xFFU); }
  [[nodiscard]] bool has_attributes() const { return (bits & 1U << 9U) != 0; }
  [[nodiscard]] bool has_tag() const { return (bits & 1U << 10U) != 0; }
  [[nodiscard]] bool is_latin1() const { return (bits & 1U << 14U) != 0; }
  [[nodiscard]] bool is_pair() const {
    using enum RCode;
    return code() == pairs || code() == call || code() == closure || code() == promise ||
           code() == dots;
  }
};

/// How much of a value is held.
enum class RKeep : std::uint8_t { nothing, outline, all };

std::string utf8_of_latin1(const std::string& text) {
  std::string wide;
  for (const char each : text) {
    const auto byte = static_cast<unsigned char>(each);
    if (byte >= 0x80U) wide += static_cast<char>(0xC0U | byte >> 6U);
    wide += byte >= 0x80U ? static_cast<char>(0x80U | (byte & 0x3FU)) : each;
  }
  return wide;
}

class RReader {
 public:
  RReader(std::string_view bytes, const std::string& label) : in_(bytes, label) {}

  /// The object at `chosen` is held in full, and no other is. Without it, all are outlined.
  std::vector<RValue> objects(std::optional<std::size_t> chosen) {
    const bool is_workspace = read_preamble();
    const auto keep_at = [&](std::size_t position) {
      if (!chosen) return RKeep::outline;
      return position == *chosen ? RKeep::all : RKeep::nothing;
    };
    std::vector<RValue> found;
    if (!is_workspace) found.push_back(value(keep_at(0)));
    while (is_workspace) {
      const RHeader head = header();
      if (head.code() == RCode::null) break;
      if (head.code() != RCode::pairs) damaged("its workspace is not a list of objects");
      hold(sizeof(RValue));
      found.push_back(pair_item(head, keep_at(found.size())));
    }
    in_.finish();
    return found;
  }

 private:
  static constexpr int kDeepest = 500;
  static constexpr std::uint64_t kMostValues = 5'000'000;
  static constexpr std::uint64_t kMostHeld = 40'000'000;  ///< Bytes, apart from stored numbers.

  class Deeper {
   public:
    explicit Deeper(RReader& reader) : depth_(reader.depth_) {
      if (++depth_ > kDeepest)
        reader.in_.refuse(fmt::format("is nested more than {} deep, which is the limit", kDeepest));
    }
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;
    ~Deeper() { --depth_; }

   private:
    int& depth_;
  };

  [[noreturn]] void damaged(const std::string& how) const { in_.refuse("is damaged: " + how); }

  [[noreturn]] void too_many() const {
    in_.refuse(
        "holds too many separate values or texts. Save the one object by itself with saveRDS()");
  }

  void hold(std::uint64_t bytes) {
    held_ += bytes;
    if (held_ > kMostHeld) too_many();
  }

  /// Whether it is a workspace.
  bool read_preamble() {
    std::string form = in_.text(2);
    const bool is_workspace = form == "RD";
    if (is_workspace) form = in_.text(5).substr(3);
    if (form != "X\n") in_.refuse("is not in R's usual binary form; save it with ascii = FALSE");
    const std::int32_t version = in_.integer();
    if (version != 2 && version != 3)
      in_.refuse(fmt::format("has version {} of R's format; 2 and 3 can be read", version));
    in_.skip(8);                           // The versions of R that wrote it, and that can read it.
    if (version == 3) in_.skip(length());  // The name of the writer's encoding.
    return is_workspace;
  }

  RHeader header() {
    if (++values_ > kMostValues) too_many();
    return {static_cast<std::uint32_t>(in_.integer())};
  }

  /// -1 marks a length of 64 bits.
  std::uint64_t length() {
    const std::int32_t count = in_.integer();
    if (count < -1) damaged("a length is negative");
    auto whole = static_cast<std::uint64_t>(count);
    if (count == -1) {
      whole = std::uint64_t{static_cast<std::uint32_t>(in_.integer())} << 32U;
      whole |= static_cast<std::uint32_t>(in_.integer());
    }
    in_.expect(whole);
    return whole;
  }

  std::string characters(RHeader head, RKeep keep) {
    if (head.code() != RCode::characters) damaged("a text is not made of characters");
    const std::int32_t count = in_.integer();
    if (count < -1) damaged("a length is negative");
    if (count == -1) return "";
    if (keep == RKeep::nothing) {
      in_.skip(count);
      return "";
    }
    hold(count);
    return head.is_latin1() ? utf8_of_latin1(in_.text(count)) : in_.text(count);
  }

  /// Symbols and environments are written once, and then referred to by number.
  void remember(const std::string& symbol) {
    hold(sizeof(std::string));
    remembered_.push_back(symbol);
  }

  RValue recalled(RHeader head, RKeep keep) {
    const std::size_t packed = head.bits >> 8U;
    const std::size_t number = packed > 0 ? packed : static_cast<std::uint32_t>(in_.integer());
    if (number == 0 || number > remembered_.size()) damaged("it refers to a value that it lacks");
    if (keep == RKeep::nothing) return {};
    hold(remembered_[number - 1].size());
    return {.type = RValue::Type::opaque, .texts = {remembered_[number - 1]}};
  }

  RValue numbers(RCode code, RKeep keep) {
    const std::uint64_t count = length();
    const std::uint64_t bytes = count * (code == RCode::reals ? 8 : 4);
    RValue read{RValue::Type::numbers};
    if (keep != RKeep::all) {
      in_.skip(bytes);
      return read;
    }
    in_.expect(bytes);
    read.numbers.reserve(count);
    while (read.numbers.size() < count) {
      if (code == RCode::reals) {
        read.numbers.push_back(in_.real());
      } else {
        const std::int32_t whole = in_.integer();
        const bool is_na = whole == std::numeric_limits<std::int32_t>::min();
        read.numbers.push_back(is_na ? std::nan("") : whole);
      }
    }
    return read;
  }

  /// An outline has only the first few.
  RValue texts(RKeep keep) {
    constexpr std::uint64_t kOutlined = 4;
    RValue read{RValue::Type::texts};
    for (std::uint64_t i = 0, count = length(); i < count; ++i) {
      const bool kept = keep == RKeep::all || (keep == RKeep::outline && i < kOutlined);
      std::string text = characters(header(), kept ? keep : RKeep::nothing);
      if (!kept) continue;
      hold(sizeof(std::string));
      read.texts.push_back(std::move(text));
    }
    return read;
  }

  void add(std::vector<RValue>& items, RValue item, RKeep keep) {
    if (keep == RKeep::nothing) return;
    hold(sizeof(RValue));
    items.push_back(std::move(item));
  }

  RValue list(RKeep keep) {
    const RKeep inner = keep == RKeep::all ? keep : RKeep::nothing;
    RValue read{RValue::Type::list};
    for (std::uint64_t left = length(); left > 0; --left) add(read.items, value(inner), inner);
    return read;
  }

  RValue pair_item(RHeader head, RKeep keep) {
    if (head.has_attributes()) pass(1);
    std::string tag = head.has_tag() ? value(keep).text() : "";
    RValue item = value(keep);
    item.name = std::move(tag);
    return item;
  }

  /// A chain of pairs. Whatever ends it in place of NULL is its last item.
  RValue pairs(RHeader head, RKeep keep) {
    const bool is_data = head.code() == RCode::pairs;
    if (!is_data) keep = RKeep::nothing;
    RValue read{is_data ? RValue::Type::list : RValue::Type::opaque};
    for (; head.is_pair(); head = header()) add(read.items, pair_item(head, keep), keep);
    if (head.code() != RCode::null) add(read.items, value(head, keep), keep);
    return read;
  }

  /// A sequence such as 1:10, held as its length, its start and its step.
  RValue sequence(const std::vector<double>& state) {
    if (state.size() != 3 || !(state[0] >= 0.0)) damaged("a sequence has no length");
    if (state[0] > static_cast<double>(kMostHeld)) too_many();
    const auto count = static_cast<std::size_t>(state[0]);
    hold(count * sizeof(double));
    RValue read{RValue::Type::numbers};
    for (std::size_t i = 0; i < count; ++i)
      read.numbers.push_back(state[1] + static_cast<double>(i) * state[2]);
    return read;
  }

  /// R's own compact forms (ALTREP). Those of packages need their code, so they are opaque.
  RValue compact(RKeep keep) {
    const RKeep inner = keep == RKeep::all ? keep : RKeep::nothing;
    const RValue about = value(inner);
    RValue state = value(inner);
    const std::string form = about.items.empty() ? "" : about.items.front().text();
    RValue read{RValue::Type::opaque};
    if (form == "compact_intseq" || form == "compact_realseq") {
      read = sequence(state.numbers);
    } else if (form.starts_with("wrap_") && !state.items.empty()) {
      read = std::move(state.items.front());
    } else if (form == "deferred_string" && !state.items.empty()) {
      read.type = RValue::Type::texts;
      hold(state.items.front().numbers.size() * sizeof(std::string));
      for (const double number : state.items.front().numbers)
        read.texts.push_back(std::isnan(number) ? "" : fmt::format("{:.15g}", number));
    }
    read_attributes(read, keep);
    return read;
  }

  void pass(std::uint64_t count) {
    for (; count > 0; --count) value(RKeep::nothing);
  }

  /// A constant of byte code, after the word that gives its kind. Calls have a layout of their own.
  void pass_constant(RCode code) {
    using enum RCode;
    const Deeper deeper(*this);
    if (code == byte_code) return pass_byte_code();
    for (;; code = header().code()) {
      if (code == repeat_use) return in_.skip(4);
      if (code == repeat_definition) {
        in_.skip(4);
        code = header().code();
      }
      const bool attributed = code == attributed_call || code == attributed_pairs;
      if (!attributed && code != call && code != pairs) return pass(1);
      pass(attributed ? 2 : 1);
      pass_constant(header().code());
    }
  }

  void pass_byte_code() {
    pass(1);
    for (std::uint64_t left = length(); left > 0; --left) pass_constant(header().code());
  }

  /// Gets past what is not data. Returns whether attributes may follow.
  bool pass_opaque(RCode code) {
    using enum RCode;
    if (code == environment || code == pointer || code == weak_reference) remember("");
    switch (code) {
      case base_environment:
      case empty_environment:
      case global_environment:
      case base_name_space:
      case missing:
      case unbound:
        return false;
      case persistent:
      case package:
      case name_space:
        in_.skip(4);
        this->texts(RKeep::nothing);
        remember("");
        return false;
      case environment:
        in_.skip(4);
        pass(4);  // Its parent, its two tables and its attributes.
        return false;
      case pointer:
        pass(2);
        return true;
      case weak_reference:
        return true;
      case special:
      case builtin:
      case raw:
      case complexes:
        in_.skip(length() * (code == complexes ? 16 : 1));
        return true;
      case expressions:
        pass(length());
        return true;
      case byte_code:
        in_.skip(4);
        pass_byte_code();
        return true;
      default:
        damaged(fmt::format("it has a value of the unknown type {}", static_cast<int>(code)));
    }
  }

  void read_attributes(RValue& owner, RKeep keep) {
    owner.attributes = value(keep).items;
    const std::vector<std::string>& names = owner.attribute("names").texts;
    for (std::size_t i = 0; i < std::min(names.size(), owner.items.size()); ++i)
      owner.items[i].name = names[i];
  }

  RValue value(RKeep keep) { return value(header(), keep); }

  RValue value(RHeader head, RKeep keep) {
    const Deeper deeper(*this);
    if (head.is_pair()) return pairs(head, keep);
    RValue read{RValue::Type::opaque};
    switch (head.code()) {
      case RCode::null:
        return {};
      case RCode::reference:
        return recalled(head, keep);
      case RCode::compact:
        return compact(keep);
      case RCode::symbol:
        read.texts = {characters(header(), RKeep::all)};
        remember(read.text());
        return read;
      case RCode::characters:
        characters(head, RKeep::nothing);
        break;
      case RCode::logicals:
      case RCode::integers:
      case RCode::reals:
        read = numbers(head.code(), keep);
        break;
      case RCode::texts:
        read = texts(keep);
        break;
      case RCode::list:
        read = list(keep);
        break;
      case RCode::s4:
        read.type = RValue::Type::object;
        break;
      default:
        if (!pass_opaque(head.code())) return read;
    }
    if (head.has_attributes()) read_attributes(read, keep);
    return read;
  }

  RStream in_;
  std::vector<std::string> remembered_;
  int depth_ = 0;
  std::uint64_t values_ = 0;
  std::uint64_t held_ = 0;
};

}  // namespace

bool is_r_data(std::string_view bytes, const std::string& label) {
  using namespace std::string_view_literals;
  const std::string start = inflated_start(bytes, label, 5);
  constexpr std::array kStarts{"X\n\0\0\0"sv, "RDX2\n"sv, "RDX3\n"sv, "RDA2\n"sv,
                               "RDA3\n"sv,    "A\n2\n"sv, "A\n3\n"sv};
  return std::ranges::any_of(kStarts, [&](auto each) { return start.starts_with(each); });
}

std::vector<RValue> outline_r_data(std::string_view bytes, const std::string& label) {
  return RReader(bytes, label).objects(std::nullopt);
}

RValue read_r_object(std::string_view bytes, const std::string& label, std::size_t position) {
  return std::move(RReader(bytes, label).objects(position).at(position));
}

}  // namespace seamark
