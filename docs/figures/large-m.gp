# Draws large-m.svg from the tables in ../data. Run it in this folder.
set terminal svg size 860,340 font "sans,13" background rgb "white"
set output "large-m.svg"
set datafile separator comma
set multiplot layout 1,2
blue = "#0072b2"
orange = "#d55e00"
at(beta, value) = ($1 == beta ? value : NaN)

# The paper's formula, with its published parameters at beta = 0.5.
published(m) = (1 + 2./3 * 1.06 * (6.68 / 7.68)**(2./3) * m**(-1./3) - 0.1 / m) / 7.68

set title "β = 0.5: data less the published fit"
set xlabel "M"
set ylabel "difference in ρ_M, × 10^{−4}"
set logscale x
set xrange [200:45000]
set yrange [-1.5:3.5]
set bars 0
plot for [table in "paper large-m"] "../data/".table.".csv" \
       using 2:(at(0.5, 1e4 * ($3 - published($2)))):(1e4 * $4) with yerrorbars \
       pointtype 7 pointsize 0.5 linecolor rgb blue notitle, \
     0 dashtype 3 linecolor rgb "black" notitle

set title "Exact-sum fits up to M = 32,000, κ = 0"
set xlabel "smallest M in the fit"
set ylabel "α"
set xrange [85:1200]
set yrange [0:2.8]
set xtics (100, 200, 500, 1000)
set ytics 0.5
set key left bottom Left reverse samplen 2
plot "../data/alpha-by-range.csv" using (at(0.4, $2 * 0.98)):3:4 with yerrorbars \
       pointtype 5 pointsize 0.6 linecolor rgb orange title "β = 0.4", \
     "" using (at(0.5, $2 * 1.02)):3:4 with yerrorbars \
       pointtype 7 pointsize 0.6 linecolor rgb blue title "β = 0.5", \
     1 dashtype 3 linecolor rgb "black" title "hyperscaling"
unset multiplot
