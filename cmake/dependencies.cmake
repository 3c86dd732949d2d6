include(FeatureSummary)

# Like find_package(... REQUIRED), but the search goes on, so that one message names all that lacks.
macro(require_package name)
  find_package(${name} ${ARGN})
  set_package_properties(${name} PROPERTIES TYPE REQUIRED)
endmacro()

set(MPI_CXX_SKIP_MPICXX ON)
require_package(MPI COMPONENTS C CXX)
require_package(Boost 1.71 CONFIG COMPONENTS mpi serialization)
require_package(HDF5 1.10.7 COMPONENTS C)
require_package(ZLIB)
require_package(Threads)
require_package(Iconv)
require_package(fmt)
require_package(CLI11)
require_package(tomlplusplus)
require_package(nlohmann_json)
require_package(Eigen3 NO_MODULE)

feature_summary(WHAT REQUIRED_PACKAGES_NOT_FOUND QUIET_ON_EMPTY VAR missing
                DESCRIPTION "These libraries are missing (docs/install.md says where to get them):")
if(missing)
  message(FATAL_ERROR "${missing}")
endif()
