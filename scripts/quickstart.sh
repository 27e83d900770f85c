#!/usr/bin/env bash
# Installs what is missing, builds the program and its plugins, and runs the lobster study.
# Any arguments go to `seamark run`.
set -euo pipefail
cd "$(dirname "$0")/.."

source scripts/tools.sh
# shellcheck disable=SC2119 # The arguments are for the run.
provide_tools
configure release >&2
cmake --build --preset release --parallel "$(nproc)" --target seamark plugins >&2
build/seamark run configs/ca_lobster.yaml "$@"
