// Write a management procedure as a plain C++ class, and export it through the C interface.
//
//   struct Quota {                                   // one object for each simulation
//     explicit Quota(const mp::Parameters& given);   // throw to refuse the values
//     void advise(const mp::Data& data, mp::Call& call, mp::Advice& advice);
//   };
//
//   SEAMARK_PLUGIN("my_rules", "1.0", library) {
//     library.add<Quota>("quota", "What it does, in a line").needs({SEAMARK_CATCH});
//   }
#pragma once

#include <seamark/procedure.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <initializer_list>
#include <list>
#include <seamark/call.hpp>
#include <seamark/data.hpp>
#include <seamark/parameters.hpp>
#include <seamark/replicates.hpp>
#include <seamark/surveys.hpp>
#include <seamark/trend.hpp>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace seamark::mp {
namespace detail {

/// The C functions of a class. No exception leaves them.
template <class Rule>
struct Barrier {
  static std::int32_t create(const seamark_procedure* self, const seamark_argument* arguments,
                             void** state, char* error, std::int32_t error_size) noexcept {
    const auto refuse = [&](const char* cause) {
      std::snprintf(error, static_cast<std::size_t>(error_size), "%s", cause);
      return SEAMARK_FAILED;
    };
    try {
      if constexpr (std::is_constructible_v<Rule, const Parameters&>) {
        *state = new Rule(Parameters(*self, arguments));
      } else {
        *state = new Rule();
      }
      return SEAMARK_OK;
    } catch (const std::exception& exception) {
      return refuse(exception.what());
    } catch (...) {
      return refuse("an exception of unknown type");
    }
  }

  static std::int32_t advise(void* state, const seamark_data* data, const seamark_call* host,
                             seamark_advice* result) noexcept {
    Call call(*host);
    std::atomic<std::uint64_t> missed{0};
    std::int32_t status = SEAMARK_FAILED;
    try {
      Advice advice(*result, data->areas);
      static_cast<Rule*>(state)->advise(Data(*data, missed), call, advice);
      status = call.declined() ? SEAMARK_NO_ADVICE : SEAMARK_OK;
    } catch (const std::exception& exception) {
      call.warn(exception.what());
    } catch (...) {
      call.warn("an exception of unknown type");
    }
#ifndef SEAMARK_ALLOW_UNDECLARED_READS
    if (result->size > offsetof(seamark_advice, items_missed)) result->items_missed = missed;
#endif
    return status;
  }

  static void destroy(void* state) noexcept { delete static_cast<Rule*>(state); }
};

}  // namespace detail

/// What a library says about one procedure. The texts are not copied: use literals.
class Declaration {
 public:
  explicit Declaration(const seamark_procedure& declared) : declared_(declared) {}

  /// The publication that it follows.
  Declaration& source(const char* text) {
    declared_.source = text;
    return *this;
  }
  /// The items without which it cannot advise. Only what is asked for is simulated.
  Declaration& needs(std::initializer_list<seamark_item> items) {
    for (const seamark_item item : items) declared_.needs |= SEAMARK_BIT(item);
    return *this;
  }
  /// Further items that it uses where they exist.
  Declaration& wants(std::initializer_list<seamark_item> items) {
    for (const seamark_item item : items) declared_.wants |= SEAMARK_BIT(item);
    return *this;
  }
  /// It cannot advise without at least one survey. See Surveys.
  Declaration& needs_surveys() {
    declared_.needs |= SEAMARK_SURVEYS;
    return *this;
  }
  /// It uses surveys where there are any.
  Declaration& wants_surveys() {
    declared_.wants |= SEAMARK_SURVEYS;
    return *this;
  }
  /// See SEAMARK_PROCEDURE_KNOWS_ERRORS.
  Declaration& knows_errors() {
    declared_.flags |= SEAMARK_PROCEDURE_KNOWS_ERRORS;
    return *this;
  }
  /// Marks a yardstick, which may see the truth and has no implementation error.
  Declaration& reference() {
    declared_.flags |= SEAMARK_PROCEDURE_REFERENCE;
    return *this;
  }
  /// See SEAMARK_PROCEDURE_STARTS_FROM_LANDINGS.
  Declaration& starts_from_landings() {
    declared_.flags |= SEAMARK_PROCEDURE_STARTS_FROM_LANDINGS;
    return *this;
  }
  /// It gives its estimates of the stock to Call::record.
  Declaration& records_estimates() {
    declared_.flags |= SEAMARK_PROCEDURE_RECORDS_ESTIMATES;
    return *this;
  }
  Declaration& parameter(const Parameter& added) {
    parameters_.push_back(added.declared());
    return *this;
  }

 private:
  friend class Library;

  void set_default(std::string_view name, double value) {
    for (seamark_parameter& each : parameters_) {
      if (name != each.name) continue;
      each.fallback = value;
      each.flags &= ~static_cast<std::uint32_t>(SEAMARK_PARAMETER_REQUIRED);
      return;
    }
    throw std::logic_error("a preset sets the undeclared parameter " + std::string(name));
  }

  seamark_procedure declared_;
  std::vector<seamark_parameter> parameters_;
};

/// The procedures that one shared library offers.
class Library {
 public:
  Library(const char* name, const char* version, void (*declare)(Library&)) {
    declare(*this);
    for (Declaration& each : declarations_) {
      each.declared_.parameter_count = static_cast<std::int32_t>(each.parameters_.size());
      each.declared_.parameters = each.parameters_.data();
      procedures_.push_back(&each.declared_);
    }
    plugin_ = {SEAMARK_ABI_VERSION,
               sizeof(seamark_plugin),
               name,
               version,
               static_cast<std::int32_t>(procedures_.size()),
               procedures_.data()};
  }
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;

  /// Offers a class under a name.
  template <class Rule>
  Declaration& add(const char* name, const char* summary) {
    seamark_procedure declared{};
    declared.size = sizeof declared;
    declared.name = name;
    declared.summary = summary;
    declared.source = "";
    declared.create = &detail::Barrier<Rule>::create;
    declared.advise = &detail::Barrier<Rule>::advise;
    declared.destroy = &detail::Barrier<Rule>::destroy;
    return declarations_.emplace_back(declared);
  }

  /// Offers a declared procedure again, under another name and with other defaults.
  Declaration& preset(const Declaration& family, const char* name, const char* summary,
                      std::initializer_list<std::pair<const char*, double>> defaults) {
    Declaration& copy = declarations_.emplace_back(family);
    copy.declared_.name = name;
    copy.declared_.summary = summary;
    for (const auto& each : defaults) copy.set_default(each.first, each.second);
    return copy;
  }

  [[nodiscard]] const seamark_plugin* plugin() const { return &plugin_; }

 private:
  std::list<Declaration> declarations_;  ///< A list, so that references to them stay valid.
  std::vector<const seamark_procedure*> procedures_;
  seamark_plugin plugin_{};
};

}  // namespace seamark::mp

/// Exports the library. The block that follows declares its procedures on `library`.
// NOLINTBEGIN(bugprone-macro-parentheses): `library` names a function's parameter.
#define SEAMARK_PLUGIN(name, version, library)                                            \
  static void seamark_declare_procedures(::seamark::mp::Library&);                        \
  extern "C" const seamark_plugin* seamark_plugin_entry(void) {                           \
    try {                                                                                 \
      static const ::seamark::mp::Library all(name, version, seamark_declare_procedures); \
      return all.plugin();                                                                \
    } catch (const std::exception& error) {                                               \
      std::fprintf(stderr, "%s: %s\n", name, error.what());                               \
      return nullptr;                                                                     \
    }                                                                                     \
  }                                                                                       \
  static void seamark_declare_procedures(::seamark::mp::Library& library)
// NOLINTEND(bugprone-macro-parentheses)
