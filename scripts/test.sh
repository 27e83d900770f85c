#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs all the tests.
# Usage: test.sh [asan | tsan] [CMake arguments, such as -DSEAMARK_WERROR=ON]
set -euo pipefail
cd "$(dirname "$0")/.."

preset=release
if [[ ${1:-} == [at]san ]]; then
  preset=$1
  shift
  export SEAMARK=$PWD/build-$preset/seamark
  # A finding must not be mistaken for one of the program's own exit codes.
  export ASAN_OPTIONS=exitcode=66 UBSAN_OPTIONS=exitcode=66:print_stacktrace=1
  export TSAN_OPTIONS=exitcode=66:halt_on_error=1:die_after_fork=0
fi

scripts/install-deps.sh --test
cmake --preset "$preset" "$@"
cmake --build --preset "$preset" --parallel "$(nproc)"
ctest --preset "$preset" --parallel "$(nproc)" --no-tests=error
/usr/bin/python3 -m pytest -q tests/cli
