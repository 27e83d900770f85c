// Loading libraries, checking a study's procedures, and containing their failures.
#include "harness.hpp"

namespace seamark::mse::testing {

using Catch::Contains;

TEST_CASE("every fault in a study's procedures is reported at once") {
  const std::vector<std::pair<ProcedureEntry, std::string>> faults{
      {entry("curE_75"), "s.yaml:7: curE_75: unknown procedure 'curE_75'; did you mean 'curE75'?"},
      {entry("cpue_slope"), "required parameter 'lambda'"},
      {entry("fixed", {{"efort", {1}}}), "did you mean 'effort'?"},
      {entry("fixed", {{"tac", {-1}}}), "at least 0"},
      {entry("fixed", {{"tac", {}, true}}), "not a list"},
      {entry("fixed", {{"close", {4}, true}}), "no area 4"},
      {entry("CC1", {{"years", {2.5}}}), "whole number"},
      {entry("fixed", {{"LR5", {90}}, {"LFR", {80}}}), "LFR must be at least LR5"},
      {entry("peeking"), "only a reference procedure"},
      {entry("ageing"), "obs.CAA_nsamp"},
      {entry("Ltarget1"), "obs.CAL_nsamp"}};
  Study study = study_of({});
  study.model.parameters[om::Key::CAL_nsamp] = {};
  for (const auto& fault : faults) {
    study.procedures.push_back(fault.first);
    study.procedures.back().name += std::to_string(study.procedures.size());
  }
  const Problems errors = load_procedures(study).errors;
  REQUIRE(errors.size() == faults.size());
  for (std::size_t i = 0; i < faults.size(); ++i) {
    CHECK_THAT(to_string(errors[i]), Contains(faults[i].second));
  }
}

TEST_CASE("a library that cannot be loaded says why") {
  namespace fs = std::filesystem;
  const fs::path faulty = fs::path(kFixtures) / "faulty";
  const auto overwrite = fs::copy_options::overwrite_existing;
  fs::copy_file(SEAMARK_SOURCE_DIR "/LICENSE", faulty / "text.so", overwrite);
  fs::copy_file(fs::path(kFixtures) / "probes.so", faulty / "cut.so", overwrite);
  fs::resize_file(faulty / "cut.so", 5000);
  for (const auto& [file, cause] :
       std::map<std::string, std::string>{{"absent.so", "does not exist"},
                                          {"text.so", "broken"},
                                          {"cut.so", "cut short"},
                                          {"no_entry.so", "does not export seamark_plugin_entry"},
                                          {"wrong_version.so", "version 999"},
                                          {"malformed.so", "are malformed"}}) {
    Study study = study_of({entry("share_of_catch")});
    study.procedures[0].library = faulty / file;
    const Problems errors = load_procedures(study).errors;
    REQUIRE(errors.size() == 1);
    CHECK_THAT(errors[0].cause, Contains(file) && Contains(cause));
  }

  Study study = study_of({entry("curE")});
  study.plugins.push_back(faulty);
  const LoadedProcedures searched = load_procedures(study);
  CHECK(searched.errors.empty());
  CHECK(searched.warnings.size() == 5);
}

TEST_CASE("impossible advice and exceptions fail the call") {
  const Fishery fishery;
  const Procedure scripted = procedure_of(entry("scripted"));
  Advisor advisor(scripted);
  for (const auto status :
       {SEAMARK_OK, SEAMARK_FAILED, SEAMARK_FAILED, SEAMARK_FAILED, SEAMARK_OK}) {
    CHECK(fishery.ask(advisor).status == status);
  }
  CHECK(fishery.tac(entry("scripted")) == 100);  // A new simulation starts afresh.

  const Answer thrown = fishery.ask(entry("throwing_at_once"));
  CHECK(thrown.status == SEAMARK_FAILED);
  CHECK(thrown.advice.set == 0);
  CHECK(thrown.warnings.back() == "the fit diverged");
  CHECK(fishery.ask(entry("false_reference")).status == SEAMARK_FAILED);
  CHECK(fishery.ask(entry("AvC")).warnings.back() == "the data lack catch");

  // An exception that crosses the C interface, from a library without the helper.
  Procedure careless = scripted;
  seamark_procedure declared = *scripted.declared;
  declared.advise = [](void*, const seamark_data*, const seamark_call*, seamark_advice*) -> int {
    throw std::runtime_error("stray");
  };
  careless.declared = &declared;
  Advisor stray(careless);
  CHECK(fishery.ask(stray).warnings.back() == "it threw an exception: stray");
}

TEST_CASE("plugins see their data, and draws depend on the stream's key alone") {
  Fishery fishery{2, 2, {{SEAMARK_CATCH, {8, 6}}, {SEAMARK_CPUE, {1, 2, 3, 4, 5, 6}}}};
  CHECK(fishery.tac(entry("share_of_catch")) == 3);
  CHECK(fishery.tac(entry("echo", {{"item", {SEAMARK_CPUE}}, {"column", {1}}})) == 5);
  const double first = fishery.ask(entry("random_effort")).advice.effort;
  CHECK(fishery.ask(entry("random_effort")).advice.effort == first);
  fishery.occasion.stream = StreamKey(2);
  CHECK(fishery.ask(entry("random_effort")).advice.effort != first);
}

}  // namespace seamark::mse::testing
