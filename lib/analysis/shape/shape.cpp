#include "lib/analysis/shape/shape.hpp"

#include <algorithm>
#include <cmath>

#include "lib/base/stats/row_flag.hpp"
#include "lib/geometry/shape/asphericity.hpp"
#include "lib/geometry/shape/profiles.hpp"
#include "lib/geometry/shape/writhe.hpp"

namespace ielp {
namespace {

Profile profile_of(std::span<const Step> ring, ShapeCurveKind kind, int dimension) {
  if (kind == ShapeCurveKind::contacts) return contact_profile(ring);
  return kind == ShapeCurveKind::density ? density_profile(ring, dimension)
                                         : distance_profile(ring);
}

}  // namespace

Flag MeanShape::flag() const {
  const Flag worst = row_flag(asphericity, {writhe2, writhe, absolute_writhe, length});
  return handed == kMixedHands ? std::max(worst, Flag::disagreeing) : worst;
}

MeanShape mean_shape(const RingSample& sample) {
  const std::vector<RingMean> means = ring_means(sample, [&](std::span<const Step> ring) {
    const double coils = sample.dimension == 3 ? writhe(ring) : 0;
    return std::vector<Reading>{{static_cast<double>(ring.size())},
                                {asphericity(ring, sample.dimension)},
                                {coils},
                                {coils * coils},
                                {std::abs(coils)}};
  });
  MeanShape shape = {sample.beta,          sample.m,          sample.size(),
                     means.at(0).estimate, means[1].estimate, means[2].estimate,
                     means[3].estimate,    means[4].estimate, sample.handed};
  if (sample.handed == kMixedHands) shape.writhe = {.flag = Flag::disagreeing};
  if (sample.dimension != 3) {
    shape.writhe = shape.writhe2 = shape.absolute_writhe =
        sample.dimension == 2 ? Estimate{0, 0, Flag::ok} : Estimate{};
  }
  return shape;
}

ShapeCurve shape_curve(const RingSample& sample, ShapeCurveKind kind) {
  Profile bins;
  const auto readings = [&](std::span<const Step> ring) {
    const Profile profile = profile_of(ring, kind, sample.dimension);
    if (profile.size() > bins.size()) bins = profile;
    std::vector<Reading> read;
    read.reserve(profile.size());
    for (const ProfileBin& bin : profile) read.push_back({bin.value, bin.weight});
    return read;
  };
  // A shell beyond a ring is empty, but a separation beyond it does not exist.
  const Reading beyond = {0, kind == ShapeCurveKind::density ? 1.0 : 0.0};
  const std::vector<RingMean> means = ring_means(sample, readings, beyond);

  ShapeCurve curve = {sample.beta, sample.m, {}};
  for (std::size_t i = 0; i < means.size() && 2 * means[i].rings >= sample.size(); ++i) {
    curve.points.push_back({bins[i].from, bins[i].to, means[i].estimate, means[i].rings});
  }
  if (kind == ShapeCurveKind::distance) curve.points.at(0).mean = {1, 0, Flag::ok};  // a bond
  return curve;
}

}  // namespace ielp
