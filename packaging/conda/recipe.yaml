# The conda package. From the top of the checkout:
#   rattler-build build --recipe packaging/conda --channel conda-forge --output-dir ../seamark-packages
package:
  name: seamark
  version: 1.0.0

source:
  path: ../..

build:
  number: 0
  script:
    - cmake -S . -B build -G Ninja $CMAKE_ARGS -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$PREFIX"
    - cmake --build build --parallel "$CPU_COUNT" --target seamark plugins
    - cmake --install build

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - ${{ stdlib('c') }}
    - cmake >=3.25
    - ninja
    - pkg-config
  host:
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
  ignore_run_exports:
    from_package:
      - libhwy # Only its headers are used.

tests:
  - script:
      - seamark init --example ca_lobster
      - seamark run study.yaml --set nsim=4
      - seamark reproduce study.h5

about:
  summary: Fisheries management strategy evaluation
  license: MIT
  license_file: LICENSE
