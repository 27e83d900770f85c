// Turns the names in a results file, which may be anything, into names inside one folder.
#pragma once

#include <set>
#include <string>

namespace seamark::jobs {

inline constexpr const char* kExtractedStudy = "study.yaml";
/// For the study's files as they were written.
inline constexpr const char* kOriginalsFolder = "originals";
/// For the user's own copies of libraries. Nothing is ever extracted into it.
inline constexpr const char* kTrustedFolder = "plugins";

/// The last part of a path, in ASCII letters, digits and `._-`. It is never empty or hidden.
[[nodiscard]] std::string plain_file_name(const std::string& stored);

/// Gives out relative paths, of which no two clash, even where letter case is ignored.
class FolderNames {
 public:
  /// The stored name, if it leads plainly downward and is free. Otherwise its last part, with a
  /// number if need be.
  [[nodiscard]] std::string for_table(const std::string& stored);
  /// In kOriginalsFolder, and ending in .txt, so that nothing takes it for a study or a library.
  [[nodiscard]] std::string for_original(const std::string& stored);

 private:
  [[nodiscard]] bool claim(const std::string& path);
  [[nodiscard]] std::string claim_numbered(const std::string& folder, const std::string& name);

  std::set<std::string> files_{kExtractedStudy, kTrustedFolder};  ///< In lower case.
  std::set<std::string> folders_{kOriginalsFolder};
};

}  // namespace seamark::jobs
