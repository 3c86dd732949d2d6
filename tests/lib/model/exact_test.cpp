#include "tests/support/exact.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "lib/model/weight.hpp"

namespace ielp::testing {
namespace {

TEST(ExactEnumeration, GivesTheKnownMeansOfStiffAndConfinedRings) {
  struct Row {
    Ensemble ensemble;
    int m;
    double beta, length, contacts, bends, span_x;
  };
  for (const Row& row : std::vector<Row>{
           {stiff_in_box(3, 0.8), 14, 0.3, 9.9687649, 2.2603563, 7.1164089, 2.6323034},
           {stiff_in_box(3, 0, {0, 0, 2}), 14, 0.3, 10.8979611, 3.2832485, 8.8818808, 3.0539529},
           {stiff_in_box(3, -0.4, {0, 3, 2}), 15, 0, 11.5760860, 3.5550839, 9.8513627, 3.4831385},
           {stiff_in_box(3, 0.5, {3, 3, 3}), 14, 0.5, 9.6127021, 2.9498364, 8.0452358, 2.4775606},
           {stiff_in_box(2, 0.6, {0, 4}), 20, 0.8, 13.1473596, 4.3587275, 6.7241850, 5.2353834}}) {
    const ExactChain exact = exact_chain(row.ensemble, row.m, row.beta);
    EXPECT_NEAR(exact.length, row.length, 1e-7);
    EXPECT_NEAR(exact.contacts, row.contacts, 1e-7);
    EXPECT_NEAR(exact.means.at(observable_named("bends")), row.bends, 1e-7);
    EXPECT_NEAR(exact.means.at(observable_named("span_x")), row.span_x, 1e-7);
  }
}

TEST(ExactEnumeration, GivesThePublishedCounts) {
  EXPECT_NEAR(exact_ln_z({3}, 14, 0), std::log(452'640), 1e-12);
  EXPECT_NEAR(exact_ln_z({2}, 20, 0), std::log(81'826), 1e-12);
  EXPECT_NEAR(exact_ln_z(stiff_in_box(2, 0, {4, 4}), 16, 0), std::log(6), 1e-12);
}

TEST(UnitSquares, WeighWhatTheEnumerationSays) {
  for (const Ensemble& ensemble : {Ensemble{3}, stiff_in_box(3, 0.7, {0, 1, 5}),
                                   stiff_in_box(3, -50, {2, 3, 4}), stiff_in_box(2, 50, {0, 4})}) {
    EXPECT_NEAR(ln_z_of_unit_squares(ensemble), exact_ln_z(ensemble, 4, 0.3), 1e-12);
  }
}

}  // namespace
}  // namespace ielp::testing
