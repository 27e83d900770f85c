#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs all the tests.
# Any arguments go to CMake, as in: test.sh -DSEAMARK_WERROR=ON
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-deps.sh --test
cmake --preset release "$@"
cmake --build --preset release --parallel "$(nproc)"
ctest --preset release --parallel "$(nproc)" --no-tests=error
/usr/bin/python3 -m pytest -q tests/cli
