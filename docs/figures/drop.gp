# Draws drop.png from early.txt and grown.txt, the two rings of docs/method.md.
set terminal pngcairo size 760,400 font "sans,10"
set output "drop.png"
set multiplot layout 1,2
set size ratio -1
set xrange [-50:50]
set yrange [-50:50]
set xlabel "x, lattice steps"
set ylabel "y, lattice steps"
unset key
array files = ["early.txt", "grown.txt"]
array titles = ["Full size at once, after 400 sweeps", "Default warm-up"]
do for [i = 1:2] {
  # A slight tilt keeps the lattice's columns from hiding each other.
  stats [*:*] [*:*] files[i] using ($1 + 0.13 * $3):($2 + 0.07 * $3) nooutput
  set title titles[i]
  plot files[i] using ($1 + 0.13 * $3 - STATS_mean_x):($2 + 0.07 * $3 - STATS_mean_y) \
    with lines linewidth 0.5 linecolor rgb "#a00072b2"
}
unset multiplot
