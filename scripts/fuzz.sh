#!/usr/bin/env bash
# Builds the libFuzzer targets and runs each for a while. Findings go to build-fuzz/findings/.
# Usage: fuzz.sh [SECONDS [TARGET...]]
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-30}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(study table data_file workbook compressed lowestoft r_data synthesis)

scripts/install-deps.sh --test --fuzz
cmake --preset fuzz
cmake --build --preset fuzz --parallel "$(nproc)"

status=0
for target in "${targets[@]}"; do
  corpus=build-fuzz/corpus/$target
  mkdir -p "$corpus" build-fuzz/findings
  case $target in
    study) cp configs/*.yaml configs/south_coast/*.yaml "$corpus" ;;
    table | data_file) cp configs/*.csv configs/*/*.csv "$corpus" ;;
  esac
  "build-fuzz/tests/fuzz/fuzz_$target" -max_total_time="$seconds" -timeout=10 -max_len=16384 \
    -print_funcs=0 -artifact_prefix="build-fuzz/findings/$target-" \
    "$corpus" "tests/fuzz/kept/$target" || status=1
done
exit $status
