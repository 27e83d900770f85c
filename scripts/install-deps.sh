#!/usr/bin/env bash
# Installs the Debian 12 packages that Seamark needs and this machine lacks.
# Usage: install-deps.sh [--test] [--cluster] [--lint] [--fuzz]
set -euo pipefail

packages=(
  g++ cmake ninja-build pkgconf dpkg-dev file
  libboost-dev libcli11-dev libeigen3-dev libfmt-dev libhdf5-dev libaec-dev zlib1g-dev
  libhwy-dev libpcg-cpp-dev libyaml-cpp-dev nettle-dev nlohmann-json3-dev libzip-dev libpugixml-dev
  libxxhash-dev
)
for option in "$@"; do
  case $option in
    --test) packages+=(catch2 python3-pytest python3-h5py python3-yaml python3-xarray python3-netcdf4 r-cran-ncdf4
      chromium chromium-driver python3-selenium python3-jsonschema python3-openpyxl
      hdf5-tools r-cran-yaml python3-pytest-xdist) ;;
    --cluster) packages+=(slurmctld slurmd slurm-client munge iproute2) ;;
    --lint) packages+=(clang-format clang-tidy shellcheck flake8 mypy) ;;
    --fuzz) packages+=(clang-14 libclang-rt-14-dev) ;;
    *)
      echo "usage: $0 [--test] [--cluster] [--lint] [--fuzz]" >&2
      exit 2
      ;;
  esac
done

if ! command -v apt-get > /dev/null; then
  echo "This script needs apt-get. Elsewhere, install the equivalents of: ${packages[*]}" >&2
  exit 1
fi

missing=()
for package in "${packages[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2> /dev/null || true)
  grep -qx installed <<< "$status" || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
if ((EUID != 0)); then
  if ! command -v sudo > /dev/null; then
    echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  apt=(sudo "${apt[@]}")
fi
echo "Installing ${missing[*]}" >&2
"${apt[@]}" update >&2
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2

# The tests start daemons of their own, so the services that were just installed are not wanted.
if [[ -d /run/systemd/system ]]; then
  systemctl=(systemctl)
  ((EUID == 0)) || systemctl=(sudo systemctl)
  for package in "${missing[@]}"; do
    case $package in
      slurmctld | slurmd | munge) "${systemctl[@]}" disable --now "$package" >&2 ;;
    esac
  done
fi
