#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. With --cluster it also installs
# Slurm's daemons and munge, and runs the tests that start them.
# Usage: test.sh [--cluster] [asan | tsan] [CMake arguments, such as -DSEAMARK_WERROR=ON]
set -euo pipefail
cd "$(dirname "$0")/.."

needs=(--test)
if [[ ${1:-} == --cluster ]]; then
  needs+=(--cluster)
  export SEAMARK_TEST_CLUSTER=1
  shift
fi

preset=release
if [[ ${1:-} == [at]san ]]; then
  preset=$1
  shift
  export SEAMARK=$PWD/build-$preset/seamark
  # A finding must not be mistaken for one of the program's own exit codes.
  export ASAN_OPTIONS=exitcode=66 UBSAN_OPTIONS=exitcode=66:print_stacktrace=1
  export TSAN_OPTIONS=exitcode=66:halt_on_error=1:die_after_fork=0
fi

source scripts/tools.sh
provide_tools "${needs[@]}"
configure "$preset" "$@"
cmake --build --preset "$preset" --parallel "$(nproc)"
ctest --preset "$preset" --parallel "$(nproc)" --no-tests=error
"$python" -m pytest -q --numprocesses "$(nproc)" --dist loadfile
