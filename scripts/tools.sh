# shellcheck shell=bash
# Finds the compiler and libraries for quickstart.sh and test.sh, which source this file from the top
# of the checkout. They come from apt where it can be used, and otherwise from conda-forge.

conda_folder=$PWD/build-conda
# Holds the compiler and libraries. It is empty when they are the system's.
tools_prefix=
# Has the modules that the tests import.
python=/usr/bin/python3

# conda_environment FILE PREFIX: creates an environment, unless it was made from the same file.
conda_environment() {
  local file=$1 prefix=$2 manager
  [[ -f $prefix/made-from.yml && $(< "$prefix/made-from.yml") == "$(< "$file")" ]] && return
  for manager in micromamba mamba conda; do
    command -v "$manager" > /dev/null || continue
    echo "Installing the packages of $file into $prefix with $manager" >&2
    rm -rf "$prefix"
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
      "$manager" env create --quiet --prefix "$prefix" --file "$file" >&2
    cp "$file" "$prefix/made-from.yml"
    return
  done
  echo "Seamark can take what it needs from conda-forge, with no root. For that, put micromamba," \
    "mamba or conda on PATH, and run this again. See docs/platforms.md." >&2
  exit 1
}

# provide_tools [options of install-deps.sh]: installs what is missing. A checkout that has a conda
# environment keeps to it.
provide_tools() {
  if [[ ${SEAMARK_CONDA:-} != 1 && ! -f $conda_folder/tools/made-from.yml ]]; then
    local status=0
    scripts/install-deps.sh "$@" || status=$?
    ((status != 0)) || return 0
    ((status == 3)) || exit "$status"
  fi
  if [[ " $* " == *" --cluster "* ]]; then
    echo "The tests on Slurm need root and apt's packages. Leave out --cluster." >&2
    exit 1
  fi

  tools_prefix=$conda_folder/tools
  conda_environment environment.yml "$tools_prefix"
  if [[ " $* " == *" --test "* ]]; then
    conda_environment packaging/conda/test-environment.yml "$conda_folder/tests"
    # shellcheck disable=SC2034 # test.sh reads it.
    python=$conda_folder/tests/bin/python
  fi
  # A cluster's modules may have named other compilers and libraries.
  unset CFLAGS CXXFLAGS CPPFLAGS LDFLAGS CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH
  export PATH=$tools_prefix/bin:$PATH CC=$tools_prefix/bin/gcc CXX=$tools_prefix/bin/g++
  export CMAKE_PREFIX_PATH=$tools_prefix PKG_CONFIG_PATH=$tools_prefix/lib/pkgconfig
}

# configure PRESET [CMake arguments]: starts afresh if the build folder was made with other tools.
configure() {
  local folder=build-$1 tools=system fresh=()
  [[ $1 != release ]] || folder=build
  [[ -z $tools_prefix ]] || tools=$(cksum < environment.yml)
  local former=system
  [[ ! -f $folder/tools.txt ]] || former=$(< "$folder/tools.txt")
  [[ $former == "$tools" ]] || fresh=(--fresh)
  cmake --preset "$@" "${fresh[@]}"
  echo "$tools" > "$folder/tools.txt"
}
