#include "io/result/rehearsal.hpp"

#include "io/hdf5/file.hpp"
#include "io/hdf5/parcel.hpp"
#include "io/result/result_file.hpp"
#include "lib/base/stopwatch.hpp"

namespace ielp {

SavingCost rehearse_saving(const ChainRecord& chain) {
  const hdf5::Group file = hdf5::create_file_in_memory();
  Stopwatch watch;
  const std::string image = encode_chain(chain);
  const double encoding = watch.lap();
  hdf5::Parcel(image).store_in(file.create("chain"));
  hdf5::checked(H5Fflush(file, H5F_SCOPE_LOCAL));
  return {encoding, watch.lap()};
}

}  // namespace ielp
