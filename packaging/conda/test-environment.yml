# Python for scripts/test.sh. It is kept apart so that h5py does not choose the program's HDF5.
name: seamark-tests
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python >=3.11
  - h5py
  - jsonschema
  - netcdf4
  - openpyxl
  - pytest
  - pytest-xdist
  - pyyaml
  - selenium
  - xarray
