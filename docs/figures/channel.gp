# Draws channel.svg from the table that channel.py writes. Width 0 is the open lattice.
set terminal svg size 900,400 font "sans,14" background rgb "white"
set output "channel.svg"
set multiplot layout 1,2
set style line 1 linecolor rgb "#0072b2" pointtype 7 pointsize 0.6 linewidth 1.3
set style line 2 linecolor rgb "#d55e00" pointtype 4 pointsize 0.8 linewidth 1.3
set datafile separator comma
data = "../data/channel.csv"
knots = "0_1 3_1"
titles = "unknot trefoil"
is_knot(i) = strcol(1) eq word(knots, i)
width(i) = (is_knot(i) && $2 > 0 ? $2 : NaN)
set logscale x
set xrange [3.6:13.5]
set xtics (4, 6, 8, 12)
set xlabel "width of the channel, in planes"

set title "(a) Extension at M = 226"
set ylabel "span along the channel, in planes"
set yrange [0:*]
set key bottom left Left reverse
plot for [i = 1:2] data skip 1 using (width(i)):3:4 with yerrorlines linestyle i title word(titles, i), \
     for [i = 1:2] data skip 1 using (3.6):(is_knot(i) && $2 == 0 ? $3 : NaN):(9.9):(0) \
       with vectors nohead linestyle i dashtype 3 title word(titles, i).", no walls"

set title "(b) Cost of the walls, at N = 164 to 180"
set ylabel "excess free energy per step, in kT"
set logscale y
set key top right
set yrange [0.03:0.8]
set ytics (0.05, 0.1, 0.2, 0.5)
plot for [i = 1:2] data skip 1 using (width(i)):7:8 with yerrorlines linestyle i title word(titles, i)
unset multiplot
