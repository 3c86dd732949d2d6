# All that ielp needs, for a user without root. See docs/install.md.
name: ielp
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx
  - gcc
  - cmake
  - ninja
  - mpich
  - libboost-mpi
  - libboost-devel
  - hdf5=*=nompi*
  - zlib
  - fmt
  - cli11
  - tomlplusplus
  - nlohmann_json
  - eigen
  - gnuplot
