#!/usr/bin/env bash
# Checks the format and lint of all C, C++, shell, Python and R code. Every check runs, and any
# finding fails. Name folders to run clang-tidy on those alone, as in: lint.sh om tests/om
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-deps.sh --test --lint
cmake --preset release > /dev/null

# Prints the project's files that match some `find` tests, each ending in a zero byte.
project_files() {
  find . \( -path './build*' -o -path './.*' -o -path ./packages/python/build \) -prune \
    -o -type f \( "$@" \) -print0
}
mapfile -d '' c_files < <(project_files -name '*.[ch]' -o -name '*.[ch]pp')
mapfile -d '' shell_files < <(project_files -name '*.sh')
mapfile -d '' python_files < <(project_files -name '*.py')
mapfile -d '' r_files < <(project_files -name '*.[Rr]' -not -path './tests/data/r_procedures/*')

failed=()
check() {
  echo "== $1"
  "${@:2}" || failed+=("$1")
}
check clang-format clang-format --dry-run --Werror "${c_files[@]}"
check shellcheck shellcheck .ci/run "${shell_files[@]}"
check flake8 /usr/bin/python3 -m flake8 "${python_files[@]}"
check mypy /usr/bin/python3 -m mypy "${python_files[@]}"
check lintr Rscript scripts/lint.R "${r_files[@]}"
check clang-tidy /usr/bin/python3 scripts/tidy.py "$@"

if ((${#failed[@]} > 0)); then
  echo "Failed: ${failed[*]}" >&2
  exit 1
fi
