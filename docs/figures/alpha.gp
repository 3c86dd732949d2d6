# Draws alpha.svg. alpha.py runs it, and supplies the residuals.
set terminal svg size 900,400 font "sans,14" background rgb "white"
set output "alpha.svg"
set multiplot layout 1,2
set style line 1 linecolor rgb "#009e73" pointtype 9 pointsize 0.7 linewidth 1.3
set style line 2 linecolor rgb "#0072b2" pointtype 7 pointsize 0.6 linewidth 1.3
set style line 3 linecolor rgb "#d55e00" pointtype 5 pointsize 0.6 linewidth 1.3
set style line 4 linecolor rgb "#555555" dashtype 3
set logscale x

set title "(a) α at β = 0.5, in three forms of the fit"
set datafile separator comma
set xlabel "smallest M in the fit"
set ylabel "α"
set xrange [80:2700]
set yrange [-4.6:5.4]
set xtics (100, 200, 500, 1000, 2000)
set key top left horizontal Left reverse samplen 1
set label 1 "hyperscaling" at 400, 0.4 textcolor rgb "#555555" font ",12"
set label 2 "droplet" at 1400, 3.3 textcolor rgb "#555555" font ",12"
m_of(form, shift) = ($1 == 0.5 && strcol(2) eq form && $5 < 2 ? $3 * shift : NaN)
forms = "plain kappa kappa_C"
titles = "'no κ' κ 'κ and C'"
shift(i) = 1 + 0.05 * (i - 2)
plot 1 linestyle 4 notitle, 2.896 linestyle 4 notitle, \
     for [i = 1:3] "../data/alpha-by-range.csv" \
       using (m_of(word(forms, i), shift(i))):($4 - $5):(0):(2 * $5) with vectors nohead linestyle i notitle, \
     for [i = 1:3] "" using (m_of(word(forms, i), shift(i))):4 with points linestyle i title word(titles, i)

set title "(b) Residuals with κ and C, from M = 100"
set datafile separator whitespace
unset label
set xlabel "M"
set ylabel "ρ less the fit, in 10^{−6}"
set xrange [80:130000]
set yrange [-30:30]
set xtics (100, 1000, "10,000" 10000, "100,000" 100000)
plot 0 linestyle 4 notitle, \
     $residuals using 1:($2 - $3):(0):(2 * $3) with vectors nohead linestyle 3 notitle, \
     $residuals with points linestyle 3 notitle
unset multiplot
