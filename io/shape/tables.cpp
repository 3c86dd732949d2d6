#include "io/shape/tables.hpp"

#include <cmath>

#include "io/text/csv.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "lib/geometry/shape/asphericity.hpp"
#include "lib/geometry/shape/writhe.hpp"

namespace ielp {
namespace {

const char* columns_of(ShapeCurveKind kind) {
  if (kind == ShapeCurveKind::contacts) return "separation,probability,probability_err";
  return kind == ShapeCurveKind::density ? "radius,density,density_err"
                                         : "separation,distance2,distance2_err";
}

}  // namespace

void write_mean_shape_csv(std::ostream& out, std::span<const MeanShape> shapes) {
  out << "beta,M,rings,asphericity,asphericity_err,writhe2,writhe2_err,writhe,writhe_err,"
         "abs_writhe,abs_writhe_err,length,length_err,flag,handed\n";
  for (const MeanShape& shape : shapes) {
    std::vector<CsvField> row = {shape.beta, shape.m, shape.rings};
    for (const Estimate& mean :
         {shape.asphericity, shape.writhe2, shape.writhe, shape.absolute_writhe, shape.length}) {
      row.insert(row.end(), {mean.value, mean.error});
    }
    row.insert(row.end(), {flag_name(shape.flag()), CsvField::verbatim(shape.handed)});
    write_csv_row(out, row);
  }
}

void write_shape_curve_csv(std::ostream& out, std::span<const ShapeCurve> curves,
                           ShapeCurveKind kind) {
  const bool of_chains = !std::isnan(curves.front().beta);
  out << (of_chains ? "beta,M," : "") << columns_of(kind) << ",from,to,rings,flag\n";
  for (const ShapeCurve& curve : curves) {
    for (const ShapePoint& point : curve.points) {
      std::vector<CsvField> row;
      if (of_chains) row = {curve.beta, curve.m};
      row.insert(row.end(), {point.middle(), point.mean.value, point.mean.error, point.from,
                             point.to, point.rings, flag_name(point.mean.flag)});
      write_csv_row(out, row);
    }
  }
}

void write_ring_shape_csv(std::ostream& out, const RingSpool& rings,
                          std::span<const std::string> names, int dimension) {
  out << "length,asphericity,writhe,rg2,file,ring\n";
  rings.for_each([&](std::size_t file, std::size_t index, std::span<const Step> ring) {
    write_csv_row(out, {ring.size(), asphericity(ring, dimension),
                        dimension < 4 ? writhe(ring) : kUnknown, squared_gyration_radius(ring),
                        names[file] == "-" ? "stdin" : names[file], index + 1});
  });
}

}  // namespace ielp
