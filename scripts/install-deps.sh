#!/usr/bin/env bash
# Installs the Debian or Ubuntu packages that Seamark needs and this machine lacks. The exit code is
# 3 if that cannot be done here: there is no apt, or no right to use it.
# Usage: install-deps.sh [--test] [--cluster] [--lint] [--fuzz]
set -euo pipefail

packages=(
  g++ cmake ninja-build pkgconf dpkg-dev file
  libboost-dev libcli11-dev libeigen3-dev libfmt-dev libhdf5-dev libaec-dev zlib1g-dev
  libhwy-dev libyaml-cpp-dev nettle-dev nlohmann-json3-dev libzip-dev libpugixml-dev
  libxxhash-dev libbz2-dev liblzma-dev
)
for option in "$@"; do
  case $option in
    --test)
      packages+=(
        catch2 hdf5-tools python3-pytest python3-pytest-xdist python3-h5py python3-yaml python3-xarray
        python3-netcdf4 python3-jsonschema python3-openpyxl python3-selenium r-cran-ncdf4 r-cran-yaml
        r-cran-remotes git
      )
      # For installing the Python package.
      packages+=(git python3-pandas python3-pip python3-setuptools python3-venv python3-wheel)
      # Ubuntu has Chromium only as a snap. Without it, the tests in a browser are skipped.
      grep -Eqs '^ID(_LIKE)?=.*ubuntu' /etc/os-release || packages+=(chromium chromium-driver)
      ;;
    --cluster) packages+=(slurmctld slurmd slurm-client munge iproute2) ;;
    --lint) packages+=(clang-format clang-tidy shellcheck flake8 mypy r-cran-lintr) ;;
    --fuzz) packages+=(clang libclang-rt-dev) ;;
    *)
      echo "usage: $0 [--test] [--cluster] [--lint] [--fuzz]" >&2
      exit 2
      ;;
  esac
done

if ! command -v apt-get > /dev/null; then
  echo "There is no apt-get here to install these packages: ${packages[*]}" >&2
  exit 3
fi

missing=()
for package in "${packages[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2> /dev/null || true)
  grep -qx installed <<< "$status" || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

# Only an administrator is asked for a password, since sudo reports anyone else who tries.
can_sudo() {
  command -v sudo > /dev/null || return 1
  sudo -n true 2> /dev/null && return
  [[ " $(id -Gn) " =~ \ (sudo|admin|wheel)\  ]] && sudo -v
}

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
if ((EUID != 0)); then
  if ! can_sudo; then
    echo "Packages are missing, and only root can run: apt-get install ${missing[*]}" >&2
    exit 3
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
