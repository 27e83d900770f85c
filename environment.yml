# All that builds Seamark, with no root. scripts/quickstart.sh uses it where it cannot use apt.
name: seamark
channels:
  - conda-forge
  - nodefaults
dependencies:
  # Tools
  - c-compiler
  - cxx-compiler
  - conda-gcc-specs
  - binutils
  - cmake >=3.25
  - ninja
  - make
  - pkg-config
  # Libraries
  - bzip2
  - cli11 >=2
  - eigen >=3.4
  - fmt >=9
  - hdf5 >=1.10.7
  - libboost-headers >=1.74
  - libhwy >=1
  - liblzma-devel
  - libzip
  - nettle
  - nlohmann_json >=3
  - pugixml >=1.11
  - xxhash >=0.8
  - yaml-cpp >=0.7
  - zlib
  # The C++ tests
  - catch2 >=2.13
