// Reads a results file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "results/store/block.hpp"
#include "results/store/layout.hpp"

namespace seamark::results {

/// What a file may be. Each allows those before it.
enum class Expect { results, shard, unfinished };

/// Every function throws InputError if the file is missing, damaged, foreign or of a newer format.
class Reader {
 public:
  explicit Reader(const std::filesystem::path& path, Expect expected = Expect::results);
  ~Reader();
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// Its fields may be in another order than they were written in: find them by path.
  [[nodiscard]] const Layout& layout() const;
  [[nodiscard]] const Provenance& provenance() const;

  /// The position of a field in the layout. Throws InputError if the file lacks it.
  [[nodiscard]] int field(const std::string& path) const;

  /// The rows of `count` simulations from `first`, counted from 0 through the whole study.
  /// `procedure` is 0 for a field that has no mp axis.
  [[nodiscard]] std::vector<double> read(int field, int procedure, std::int64_t first,
                                         std::int64_t count) const;

  /// Fills a block for the simulations that it covers. Its layout may have fewer fields than the
  /// file's, in any order.
  void read(Block& block) const;

  /// Shows `visit` all the file's simulations in order, a few megabytes at a time. The blocks'
  /// layout has these fields, in this order.
  void scan(const std::vector<std::string>& paths,
            const std::function<void(const Block&)>& visit) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace seamark::results
