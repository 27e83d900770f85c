#include "jobs/run/merge.hpp"

#include "jobs/run/output_kind.hpp"
#include "jobs/run/shard_set.hpp"
#include "results/store/destination.hpp"
#include "results/store/writer.hpp"

namespace seamark::jobs {
namespace {

void join_shards(const std::vector<std::string>& ordered, const std::string& output,
                 Listener& listener) {
  const results::Reader first(ordered.front(), results::Expect::shard);
  results::Layout layout = first.layout();
  layout.shard.reset();
  std::vector<std::string> datasets;
  datasets.reserve(layout.fields.size());
  for (const results::Field& field : layout.fields) datasets.push_back(field.path);

  results::Writer writer(output, layout, first.provenance());
  const auto progress = listener.start(layout.nsim);
  for (const std::string& path : ordered) {
    results::Reader(path, results::Expect::shard).scan(datasets, [&](const results::Block& block) {
      writer.write(block);
      progress->advance(block.count());
    });
  }
  writer.commit();
}

}  // namespace

void merge_shards(const std::vector<std::string>& shards, const std::string& output,
                  Listener& listener) {
  results::refuse_to_overwrite(output, {shards.begin(), shards.end()});
  const std::vector<std::string> ordered = shards_in_order(shards, output);
  check_output(output, OutputKind::results);
  join_shards(ordered, output, listener);
}

}  // namespace seamark::jobs
