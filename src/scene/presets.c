#include "scene/presets.h"

#include "base/error.h"
#include "base/names.h"
#include "scene/settings.h"

#define CLASSIC_TILES "columns=128|rows=96|size=1024x768|palette=phosphor|shading=flat"
#define ROSSLER                                                                                    \
  "equations=dx/dt = -y - z\ndy/dt = x + a y\ndz/dt = b + z (x - c)\na = 0.2, b = 0.2, c = 5.7|"
#define LORENZ                                                                                     \
  "equations=dx/dt = σ (y - x)\n"                                                                 \
  "dy/dt = x (ρ - z) - y\n"                                                                       \
  "dz/dt = x y - β z\n"                                                                           \
  "σ = 10, ρ = 28, β = 8/3|"
#define THOMAS                                                                                     \
  "equations=dx/dt = sin y - b x\n"                                                                \
  "dy/dt = sin z - b y\n"                                                                          \
  "dz/dt = sin x - b z\n"                                                                          \
  "b = 0.18|"
#define AIZAWA                                                                                     \
  "equations=dx/dt = (z - b) x - d y\n"                                                            \
  "dy/dt = d x + (z - b) y\n"                                                                      \
  "dz/dt = c + a z - z^3/3 - (x^2 + y^2)(1 + e z) + f z x^3\n"                                     \
  "a = 0.95, b = 0.7, c = 0.6, d = 3.5, e = 0.25, f = 0.1|"
#define HENON "code=EWM?MPMMWMMMM|"
/* x' = a1 x - x², which is the logistic map for x / a1. y is the x before. */
#define LOGISTIC "code=EMMCMMMMWMMMM|"

/* Those of one kind of system stand together, and so do those in space and the diagrams, as in the
 * gallery. data/docs/systems.md credits the published parameters. */
const Preset presets[] = {
    {"sierpinski", N_("Sierpinski triangle"),
     N_("Jump halfway to a corner picked at random, again and again."), "chaos-game", "corners=3"},
    {"classic-triangle", N_("Triangle in 100,000 dots"),
     N_("The game as it is first taught: black dots, each a single jump."), "chaos-game",
     "iterations=100000|palette=ink|shading=flat|point-size=1"},
    {"three-colors", N_("Triangle by corner"),
     N_("Each corner draws a copy of the whole at half the size."), "chaos-game",
     "color-by=corner|palette=spectrum|exposure=2"},
    {"square-no-repeat", N_("Square, never the same corner"),
     N_("A square would fill up evenly; one ban turns it into lace."), "chaos-game",
     "corners=4|rotation=45|rule=2|palette=glacier"},
    {"square-no-opposite", N_("Square, never the opposite"),
     N_("With no jumps across, a T-square opens in the middle."), "chaos-game",
     "corners=4|rotation=45|rule=3|palette=cobalt"},
    {"square-no-neighbor", N_("Square, never one neighbor"),
     N_("A ban on one side only gives the arms a twist."), "chaos-game",
     "corners=4|rotation=45|rule=4|palette=spectrum|color-by=corner"},
    {"square-second-last", N_("Square, looking two back"),
     N_("Here the ban depends on the pick before the last."), "chaos-game",
     "corners=4|rotation=45|rule=6|palette=orchid"},
    {"square-after-repeat", N_("Square, shy after a repeat"),
     N_("After a corner comes twice, its neighbors must wait."), "chaos-game",
     "corners=4|rotation=45|forbid-last=1 -1|after-repeat=true|palette=sepia"},
    {"pentagon-no-repeat", N_("Pentagon, never the same corner"),
     N_("Five overlapping copies, thinned out by a ban on repeats."), "chaos-game",
     "corners=5|rule=2|palette=aurora"},
    {"pentagon-star", N_("Pentagon, shy after a repeat"),
     N_("Neighbors wait after a repeat, and a star appears."), "chaos-game",
     "corners=5|forbid-last=1 -1|after-repeat=true|palette=blossom"},
    {"pentaflake", N_("Pentaflake"),
     N_("Jumps in the golden ratio make five pentagons just touch."), "chaos-game",
     "corners=5|multiplier=0.618033988749895|palette=carnival|color-by=corner"},
    {"hexaflake", N_("Hexaflake"),
     N_("Six corners and the center; its outline is Koch’s snowflake."), "chaos-game",
     "corners=6|multiplier=2/3|center-target=true|palette=glacier"},
    {"carpet", N_("Sierpinski carpet"),
     N_("Sierpiński’s square of 1916: eight copies around a hole."), "chaos-game",
     "corners=4|rotation=45|multiplier=2/3|midpoints=true|palette=gold"},
    {"vicsek", N_("Vicsek cross"), N_("Tamás Vicsek’s cross: four corners and the center."),
     "chaos-game", "corners=4|rotation=45|multiplier=2/3|center-target=true|palette=forest"},
    {"rose-window", N_("Rose window"),
     N_("Twelve corners and a center, with bans on the last two picks."), "chaos-game",
     "corners=12|multiplier=0.652|forbid-last=4 5 -5 -4|forbid-second-last=3 -3|"
     "center-target=true|palette=neon"},
    {"pinwheel", N_("Pinwheel"), N_("Seven corners, and lopsided bans that set them spinning."),
     "chaos-game", "corners=7|multiplier=0.541|forbid-last=-1|forbid-second-last=1 2"},
    {"frost", N_("Frost"), N_("A hexagon that avoids the far side of its second-last pick."),
     "chaos-game", "corners=6|multiplier=0.527|forbid-second-last=2 3 -2|palette=silver"},
    {"rule-126", N_("Rule 126 from the middle"),
     N_("Sierpinski’s triangle again, this time with no chance at all."), "automaton",
     CLASSIC_TILES},
    {"rule-126-corner", N_("Rule 126 from the corner"), N_("The same rule, begun at the wall."),
     "automaton", CLASSIC_TILES "|start=corner"},
    {"rule-30", N_("Rule 30"), N_("Stephen Wolfram’s favorite: disorder from a single tile."),
     "automaton", "rule=30|edges=unbounded|columns=200|palette=sepia"},
    {"rule-110", N_("Rule 110"), N_("Matthew Cook proved that this rule can compute anything."),
     "automaton", "rule=110|start=random|edges=wrap|columns=180|palette=lagoon"},
    {"rule-150", N_("Rule 150"), N_("A tile is filled if one or all three above it are."),
     "automaton", "rule=150|edges=unbounded|columns=180|palette=orchid"},
    {"rule-73", N_("Rule 73"), N_("Walls form, and between them each strip keeps its own beat."),
     "automaton", "rule=73|start=random|edges=wrap|columns=140|palette=cobalt"},
    {"fern", N_("Barnsley’s fern"),
     N_("Michael Barnsley’s four maps: a stem, two leaves, and the rest."), "ifs",
     "palette=forest"},
    {"dragon", N_("Dragon curve"), N_("Heighway’s dragon: a strip of paper, folded without end."),
     "ifs", "maps=0.5 -0.5 0.5 0.5 0 0;-0.5 -0.5 0.5 -0.5 1 0|color-by=speed"},
    {"levy", N_("Lévy curve"), N_("Paul Lévy’s C: two copies of itself at a right angle."), "ifs",
     "maps=0.5 -0.5 0.5 0.5 0 0;0.5 0.5 -0.5 0.5 0.5 0.5|palette=glacier"},
    {"koch", N_("Koch curve"), N_("Helge von Koch’s line of 1904 has no tangent anywhere."), "ifs",
     "maps=1/3 0 0 1/3 0 0;1/6 -0.288675134594813 0.288675134594813 1/6 1/3 0;"
     "1/6 0.288675134594813 -0.288675134594813 1/6 0.5 0.288675134594813;1/3 0 0 1/3 2/3 0|"
     "palette=cobalt"},
    {"tree", N_("Tree"), N_("Two maps for the trunk, and three for branches that are trees."),
     "ifs",
     "maps=0.035 0 0 0.36 0 0 0.05;0.52 -0.33 0.33 0.52 0 0.9 0.34;"
     "0.55 0.27 -0.27 0.55 0 1 0.34;0.3 0.36 -0.36 0.3 0 0.62 0.18;0.035 0 0 -0.36 0 1 0.05|"
     "palette=sepia"},
    {"nautilus", N_("Nautilus"), N_("One map winds the spiral, and three set small ones along it."),
     "ifs",
     "maps=0.8936 -0.3015 0.3015 0.8936 -0.6993 -0.5857;"
     "0.075 0.1723 -0.1757 0.0735 -0.6307 0.0124;-0.1787 0.048 -0.048 -0.1787 0.5397 -0.3263;"
     "0.1722 0.0606 -0.0756 0.1379 0.124 0.2664|palette=gold"},
    {"curls", N_("Curls"), N_("Only two maps, and every curl is made of curls."), "ifs",
     "maps=0.7332 0.4866 -0.4866 0.7332 -0.9606 -0.9004;"
     "-0.0636 0.3401 -0.4057 -0.0533 -0.1914 -0.8222|palette=aurora"},
    {"starfish", N_("Starfish"), N_("A turn of almost a sixth lays out its six arms."), "ifs",
     "maps=0.458 -0.8225 0.8225 0.458 -0.4 0.9831;"
     "-0.0102 -0.1417 0.2017 -0.0072 -0.2683 -0.4333;"
     "0.1863 -0.1787 -0.1787 -0.1863 0.7887 0.7423|palette=blossom"},
    {"classic-attractor", N_("Blue on white"),
     N_("One of J. C. Sprott’s quadratic maps, spelled in twelve letters."), "quadratic",
     "code=AMTMNQQXUYGA|palette=cobalt|exposure=2.5"},
    {"henon", N_("Hénon map"), N_("Michel Hénon, 1976. Zoom in: each line is many lines."),
     "quadratic", HENON "palette=ink|exposure=2|point-size=1"},
    {"tinkerbell", N_("Tinkerbell"), N_("A textbook map, whose orbit loops like a fairy’s flight."),
     "quadratic", "code=EMVWMGCMaMaRM|palette=gold|exposure=2.5"},
    {"whirlpool", N_("Whirlpool"), N_("One of Sprott’s finds: all its folds run into one eye."),
     "quadratic", "code=GLXOESFTTPSV"},
    {"veil", N_("Veil"), N_("The plane, stretched and folded; each crease is a bright line."),
     "quadratic", "code=EFKUDVKYMUENE|palette=orchid"},
    {"hummingbird", N_("Hummingbird"), N_("A quadratic map whose rarest visits draw the beak."),
     "quadratic", "code=EAWXOPOPTBKJO|palette=lagoon"},
    {"sails", N_("Sails"), N_("One of Sprott’s finds, and only just chaotic."), "quadratic",
     "code=MCRBIPOPHTBN|palette=sepia"},
    {"basket", N_("Basket"), N_("A single orbit weaves all these strands."), "quadratic",
     "code=EFJUGLRWBGKJD|palette=glacier"},
    {"cubic", N_("Cubic attractor"), N_("Twenty coefficients, from Sprott’s book."), "polynomial",
     "code=FIRPGVTFIDGCSXMFPKIDJ|palette=aurora"},
    {"quartic", N_("Quartic attractor"),
     N_("Fourth powers give it thirty coefficients to play with."), "polynomial",
     "code=GCQSGUSJHKBAWSPOPFVXAYQMIOUPNDL|palette=blossom"},
    {"quintic", N_("Quintic attractor"),
     N_("Forty-two coefficients: the longest of Sprott’s plane codes."), "polynomial",
     "code=HRMEHQUCQFDIMJIAHMGLQMTLMKPQNUSWJEYGAKPDEGV|palette=neon"},
    {"clifford", N_("Clifford attractor"),
     N_("Clifford Pickover’s sines and cosines, which can never fly off."), "clifford",
     "palette=glacier"},
    {"silk", N_("Silk"), N_("Pickover’s formula, drawn thin as if with a pencil."), "clifford",
     "a=-1.7|b=1.3|c=-0.1|d=-1.2|palette=ink"},
    {"jellyfish", N_("Jellyfish"), N_("Pickover’s formula, colored by how far each step goes."),
     "clifford", "a=1.7|b=1.7|c=0.6|d=1.2|palette=lagoon|color-by=speed"},
    {"de-jong", N_("De Jong attractor"), N_("Peter de Jong’s four numbers and four waves."),
     "de-jong", "a=1.4"},
    {"smoke", N_("Smoke"), N_("De Jong’s formula in gray: the brighter, the more often visited."),
     "de-jong", "a=-2|b=-2|c=-1.2|d=2|palette=silver"},
    {"folds", N_("Folds"), N_("De Jong’s formula, gathered into narrow bands."), "de-jong",
     "a=2.01|b=-2.53|c=1.61|d=-0.33|palette=carnival"},
    {"svensson", N_("Svensson attractor"), N_("Johnny Svensson’s variation on de Jong’s formula."),
     "svensson", "palette=orchid"},
    {"torus", N_("Torus"), N_("It looks like a ring in space, but every point is in the plane."),
     "svensson", "a=1.4|b=1.56|c=1.4|d=-6.56|palette=gold"},
    {"bedhead", N_("Bedhead attractor"), N_("Ivan Emrich’s formula needs only two numbers."),
     "bedhead", "palette=cobalt"},
    {"cowlick", N_("Cowlick"), N_("The Bedhead formula, combed up into one tuft."), "bedhead",
     "a=-1.363|b=-0.726|palette=aurora"},
    {"fractal-dream", N_("Fractal dream"),
     N_("Four sines, from Clifford Pickover’s “Chaos in Wonderland”."), "fractal-dream",
     "palette=glacier"},
    {"ribbons", N_("Ribbons"), N_("Pickover’s dream, wound into a column."), "fractal-dream",
     "a=-1.1554|b=-2.3419|c=-1.9799|d=2.1828|palette=blossom"},
    {"hopalong", N_("Hopalong"), N_("Barry Martin’s orbit never settles: it keeps adding rings."),
     "hopalong", "palette=lagoon"},
    {"lace", N_("Lace"), N_("A Hopalong orbit; the holes are islands that it cannot enter."),
     "hopalong", "a=-7.63|b=-1.762|c=0.15|palette=sepia"},
    {"mythic-bird", N_("Mythic bird"),
     N_("Gumowski and Mira met this map while studying particle beams."), "gumowski-mira",
     "palette=gold"},
    {"anemone", N_("Anemone"), N_("Gumowski and Mira’s map, with a fringe of tentacles."),
     "gumowski-mira", "a=0.009|b=0.05|mu=0.32|start-x=0.5|palette=neon"},
    {"sand-dollar", N_("Sand dollar"),
     N_("Field and Golubitsky’s icons: chaos that is symmetric on average."), "symmetric-icon",
     "palette=sepia"},
    {"whirligig", N_("Whirligig"), N_("An icon with a twist: it has five turns and no mirror."),
     "symmetric-icon", "alpha=5|beta=-1|gamma=1|omega=0.188|lambda=-2.5|degree=5|palette=aurora"},
    {"medallion", N_("Medallion"), N_("One orbit, hopping at will, fills sixteen equal petals."),
     "symmetric-icon",
     "alpha=-2.5|beta=-0.1|gamma=0.9|omega=-0.15|lambda=2.39|degree=16|palette=glacier"},
    {"trefoil", N_("Trefoil"), N_("An icon of degree three, which seems to knot itself."),
     "symmetric-icon",
     "degree=3|lambda=2.531|alpha=-3.74|beta=1.805|gamma=-0.177|omega=-0.2424|palette=orchid"},
    {"ikeda", N_("Ikeda map"), N_("Kensuke Ikeda’s model of light circling in a ring of mirrors."),
     "ikeda", "palette=glacier|exposure=1.5"},
    {"ikeda-speed", N_("Ikeda map by speed"), N_("Short steps are blue, and long ones red."),
     "ikeda", "u=0.83|palette=spectrum|color-by=speed|exposure=2"},
    {"ikeda-spiral", N_("Ikeda’s spiral"), N_("A whole cloud of orbits, on their way in."), "ikeda",
     "u=0.96|orbits=many|spread=7|orbit-length=60|palette=lagoon"},
    {"starflower", N_("Starflower"),
     N_("Many orbits of Gumowski and Mira’s map, slowly sinking inward."), "gumowski-mira",
     "a=0.005|b=0.05|mu=-0.9|orbits=many|spread=10|palette=gold|exposure=2"},
    {"falling-in", N_("Falling into a point"),
     N_("No chaos here: every orbit ends in one point, but not at once."), "quadratic",
     "a0=-0.8|orbits=many|spread=0.3|orbit-length=60|palette=blossom"},
    {"duffing", N_("Duffing oscillator"),
     N_("Georg Duffing’s spring between two hollows, shaken in time."), "formula",
     "equations=dx/dt = y\n"
     "dy/dt = x - x^3 - δ y + γ cos(ω t)\n"
     "δ = 0.25, γ = 0.3, ω = 1|"
     "iterations=30000|palette=sepia|exposure=2"},
    {"van-der-pol", N_("Van der Pol’s limit cycle"),
     N_("Many orbits of Balthasar van der Pol’s circuit, all bound for one loop."), "formula",
     "equations=dx/dt = y\n"
     "dy/dt = μ (1 - x^2) y - x\n"
     "μ = 1|"
     "orbits=many|spread=3.5|orbit-length=150|iterations=50000|palette=lagoon|stretch=auto|"
     "exposure=3"},
    {"lozi", N_("Lozi map"), N_("René Lozi’s map of 1978 is Hénon’s, with a kink for its curve."),
     "formula",
     "equations=x' = 1 - a |x| + b y\n"
     "y' = x\n"
     "a = 1.7, b = 0.5|"
     "stretch=auto|palette=cobalt|exposure=2|point-size=1"},
    {"standard-map", N_("Standard map"),
     N_("Boris Chirikov’s kicked rotor: islands of order in a chaotic sea."), "formula",
     "equations=θ' = θ + p' mod 2π\n"
     "p' = mod(p + K sin θ + π, 2π) - π\n"
     "K = 0.97|"
     "orbits=many|cloud=square|spread=3.1416|start-x=3.1416|start-y=0|orbit-length=4000|"
     "iterations=2M|stretch=auto|palette=spectrum|color-by=speed|exposure=2"},
    {"gingerbread", N_("Gingerbread man"),
     N_("Robert Devaney’s map needs nothing but one absolute value."), "formula",
     "equations=x' = 1 - y + |x|\n"
     "y' = x|"
     "start-x=-0.1|start-y=0|palette=sepia|rotation=-135|exposure=0.4"},
    {"chip", N_("Chip"), N_("Michael Peters’s variation on Hopalong looks like a circuit."),
     "formula",
     "equations=x' = y - sign(x) cos(ln(|b x - c|)^2) atan(ln(|c x - b|)^2)\n"
     "y' = a - x\n"
     "a = -15, b = -19, c = 1|"
     "start-x=0|start-y=0|palette=neon"},
    {"popcorn", N_("Popcorn"),
     N_("Clifford Pickover’s map, with fifty steps from every point of a square."), "formula",
     "equations=x' = x - h sin(y + tan(c y))\n"
     "y' = y - h sin(x + tan(c x))\n"
     "h = 0.05, c = 3|"
     "orbits=many|cloud=square|spread=3.5|orbit-length=50|start-x=0|"
     "start-y=0|span=2.8|exposure=0.4"},
    {"pyramid", N_("Sierpinski pyramid"),
     N_("Halfway to a corner of a tetrahedron, again and again."), "chaos-game",
     "layout=tetrahedron|turn=-22|tilt=14|perspective=0.35|shading=solid|"
     "light-angle=150|palette=gold"},
    {"menger", N_("Menger sponge"),
     N_("Karl Menger’s cube of 1926: twenty copies around three tunnels."), "chaos-game",
     "layout=cube|midpoints=true|multiplier=2/3|turn=32|tilt=22|perspective=0.5|"
     "shading=solid|light-angle=128|light-height=40|exposure=1.2|iterations=500M"},
    {"octaflake", N_("Octahedron flake"),
     N_("Six half octahedra, and a Sierpinski triangle on every face."), "chaos-game",
     "layout=octahedron|turn=25|tilt=14|perspective=0.4|shading=solid|light-angle=140|"
     "light-height=32|palette=glacier|iterations=300M"},
    {"dodecaflake", N_("Dodecahedron flake"),
     N_("Twenty copies that just touch; the nearest are the palest."), "chaos-game",
     "layout=dodecahedron|multiplier=0.72360679774998|turn=20|tilt=18|perspective=0.5|"
     "shading=solid|color-by=depth|palette=orchid|exposure=1.1"},
    {"icosaflake", N_("Icosahedron by corner"),
     N_("Each of the twelve corners draws a copy in its own color."), "chaos-game",
     "layout=icosahedron|multiplier=0.64|turn=12|tilt=14|perspective=0.4|shading=solid|"
     "color-by=corner|palette=carnival|exposure=1.6|iterations=300M"},
    {"snow-star", N_("Snow star"),
     N_("An icosahedron and its center, with no jumps to a neighbor."), "chaos-game",
     "layout=icosahedron|multiplier=0.66|center-target=true|forbid-last=1|turn=90|tilt=21|"
     "perspective=0.3|shading=solid|palette=aurora|exposure=1.3"},
    {"romanesco", N_("Romanesco"),
     N_("One map turns by the golden angle, and the other sets a floret."), "ifs",
     ""
     "maps=-0.7241 0 0.6633 0 0.982 0 -0.6633 0 -0.7241 0 0.0225 0;0.1255 0.2173 0 -0.2173 0.1255 "
     "0 0 0 0.251 0.72 0 0|"
     "tilt=30|perspective=0.3|framing=steady|shading=solid|palette=forest|exposure=1.2"},
    {"lorenz", N_("Lorenz attractor"),
     N_("Edward Lorenz’s model of rising air, 1963: the butterfly."), "formula",
     LORENZ "upright=z|turn=-25|tilt=10|perspective=0.3|iterations=50000|palette=gold|"
            "exposure=1.5|fade=0.4"},
    {"wire-butterfly", N_("Butterfly in wire"),
     N_("A short stretch of Lorenz’s orbit, bent from a single wire."), "formula",
     LORENZ "upright=z|turn=-35|tilt=12|perspective=0.4|iterations=12000|shading=solid|gloss=0.8|"
            "light-angle=70|light-height=50|palette=ember"},
    {"rossler", N_("Rössler attractor"),
     N_("Otto Rössler’s band of 1976 spirals out, and is folded back in."), "formula",
     ROSSLER "upright=z|turn=35|tilt=25|perspective=0.3|iterations=40000|palette=glacier|"
             "exposure=2"},
    {"aizawa", N_("Aizawa attractor"),
     N_("William Langford, 1984: up through a tube, and down around a globe."), "formula",
     AIZAWA "upright=z|turn=35|tilt=25|perspective=0.4|iterations=40000|palette=aurora|"
            "color-by=speed|exposure=2|fade=0.7"},
    {"wire-globe", N_("Globe of wire"),
     N_("The Aizawa attractor as a sculpture, colored by its speed."), "formula",
     AIZAWA "upright=z|turn=110|tilt=28|perspective=0.4|iterations=10000|shading=solid|"
            "color-by=speed|gloss=0.7|palette=lagoon|exposure=1.3"},
    {"thomas", N_("Thomas attractor"), N_("René Thomas’s three sines, each driven by the next."),
     "formula",
     THOMAS "upright=z|turn=-135|tilt=35.3|perspective=0.6|palette=orchid|exposure=1.5|fade=0.4"},
    {"thomas-ribbons", N_("Thomas’s ribbons"),
     N_("Thomas’s attractor from the side, as a surface."), "formula",
     THOMAS "upright=z|turn=35|tilt=25|perspective=0.4|shading=solid|gloss=0.6|palette=orchid"},
    {"halvorsen", N_("Halvorsen attractor"),
     N_("Arne Dehli Halvorsen’s flow is the same in x, y and z."), "formula",
     "equations=dx/dt = -a x - 4y - 4z - y^2\n"
     "dy/dt = -a y - 4z - 4x - z^2\n"
     "dz/dt = -a z - 4x - 4y - x^2\n"
     "a = 1.4|"
     "start-x=-5|upright=z|turn=-135|tilt=35.3|perspective=0.4|iterations=30000|"
     "shading=solid|palette=blossom|exposure=1.2"},
    {"chua", N_("Chua’s double scroll"),
     N_("Leon Chua’s circuit of 1983 can be built on a kitchen table."), "formula",
     "equations=dx/dt = α (y - x - h(x))\n"
     "dy/dt = x - y + z\n"
     "dz/dt = -β y\n"
     "h(x) = m1 x + (m0 - m1)(|x + 1| - |x - 1|)/2\n"
     "α = 9, β = 100/7, m0 = -8/7, m1 = -5/7|"
     "upright=z|even-axes=true|turn=-30|tilt=15|perspective=0.3|iterations=50000|palette=neon|"
     "color-by=depth"},
    {"dadras", N_("Dadras attractor"),
     N_("Sara Dadras and Hamid Reza Momeni’s flow with several scrolls."), "formula",
     "equations=dx/dt = y - a x + b y z\n"
     "dy/dt = c y - x z + z\n"
     "dz/dt = d x y - e z\n"
     "a = 3, b = 2.7, c = 1.7, d = 2, e = 9|"
     "upright=z|turn=35|tilt=25|palette=lagoon|exposure=2"},
    {"four-wing", N_("Four wings"),
     N_("A flow of Wang, Sun and others; each wing is visited by turns."), "formula",
     "equations=dx/dt = a x + y z\n"
     "dy/dt = b x + c y - x z\n"
     "dz/dt = -z - x y\n"
     "a = 0.2, b = -0.01, c = -0.4|"
     "upright=z|turn=110|tilt=30|palette=blossom|exposure=1.5"},
    {"nose-hoover", N_("Nosé–Hoover oscillator"),
     N_("Shuichi Nosé and William Hoover’s thermostat never comes to rest."), "formula",
     "equations=dx/dt = y\n"
     "dy/dt = y z - x\n"
     "dz/dt = a - y^2\n"
     "a = 1|"
     "start-x=0|start-y=5|start-z=0|upright=z|turn=110|tilt=30|perspective=0.3|palette=cobalt|"
     "iterations=50000|exposure=2|fade=0.7"},
    {"rabinovich", N_("Rabinovich–Fabrikant attractor"),
     N_("Two physicists’ model of waves that feed on each other, 1979."), "formula",
     "equations=dx/dt = y (z - 1 + x^2) + g x\n"
     "dy/dt = x (3z + 1 - x^2) + g y\n"
     "dz/dt = -2z (a + x y)\n"
     "a = 1.1, g = 0.87|"
     "start-x=-1|start-y=0|start-z=0.5|upright=z|turn=110|tilt=30|perspective=0.3|palette=silver|"
     "fade=0.5"},
    {"pickover", N_("Pickover attractor"),
     N_("Clifford Pickover’s sines and cosines in three variables."), "formula",
     "equations=x' = sin(a y) - z cos(b x)\n"
     "y' = z sin(c x) - cos(d y)\n"
     "z' = sin x\n"
     "a = 2.24, b = 0.43, c = -0.65, d = -2.43|"
     "turn=20|tilt=15|perspective=0.3|palette=spectrum|color-by=depth"},
    {"folded-towel", N_("Folded towel"),
     N_("Otto Rössler’s map stretches in two directions at once."), "formula",
     "equations=x' = 3.8 x (1 - x) - 0.05 (y + 0.35)(1 - 2z)\n"
     "y' = 0.1 ((y + 0.35)(1 - 2z) - 1)(1 - 1.9x)\n"
     "z' = 3.78 z (1 - z) + 0.2 y|"
     "upright=z|even-axes=true|turn=-135|tilt=35|perspective=0.3|palette=orchid|fade=0.5"},
    {"sprott-space", N_("Map in space"), N_("A map in three variables, from Sprott’s book."),
     "formula",
     "code=IJKRADSXGDBHIJTQJJDICEJKYSTXFNU|upright=z|turn=-30|tilt=15|perspective=0.3|"
     "palette=glacier|exposure=1.5|fade=0.4"},
    {"calla", N_("Calla"), N_("A quadratic map in space. Surprise finds others like it."),
     "formula",
     "code=IIHNHFRTJFCLCOAHYDIJIKFBHCPCMFX|turn=100|tilt=35|perspective=0.3|shading=solid|"
     "gloss=0.7|palette=gold"},
    {"porcelain", N_("Porcelain ring"), N_("Thirty coefficients fold a sheet into this ring."),
     "formula",
     "code=IMSMHSSBSMNSCMVXJLDQSVTKACEXEYI|turn=100|tilt=35|perspective=0.3|shading=solid|"
     "gloss=0.9|light-height=30|palette=silver|exposure=1.2"},
    {"carnival-mask", N_("Carnival mask"),
     N_("One orbit of a quadratic map covers all of this surface."), "formula",
     "code=IHBETJUTLMEMEEYJMXEINXVGHBCRBCT|turn=130|tilt=35|perspective=0.3|shading=solid"},
    {"swifts", N_("Swifts"), N_("A quadratic map in space, all wings and points."), "formula",
     "code=IJKXLQKVWTWRGVDCEQSEVMKNTLVGNQB|turn=10|tilt=15|perspective=0.3|shading=solid|"
     "palette=lagoon"},
    {"cascade", N_("Period-doubling cascade"),
     N_("The logistic map splits into 2, 4, 8 … at Feigenbaum’s rate."), "quadratic",
     LOGISTIC "a1=3.7|draw=bifurcation|across=a1|across-from=2.8|across-to=4"},
    {"period-three", N_("The window of period 3"),
     N_("In the midst of chaos, a small copy of the whole cascade."), "quadratic",
     LOGISTIC "a1=3.83|draw=bifurcation|across=a1|across-from=3.824|across-to=3.86|up-from=1.68|"
              "up-to=2.18|palette=cobalt|point-size=1"},
    {"henon-cascade", N_("Hénon’s road to chaos"),
     N_("Hénon’s map doubles its period too, until it is chaotic."), "quadratic",
     HENON "draw=bifurcation|across=a2|across-from=-0.8|across-to=-1.425|palette=glacier"},
    {"shrimps", N_("Shrimps in Hénon’s plane"),
     N_("Islands of order in a sea of chaos, named by Jason Gallas."), "quadratic",
     HENON "a4=0.2|draw=chaos-map|across=a2|across-from=-1.2|across-to=-1.8|up=a4|up-from=0.08|"
           "up-to=0.3|palette=gold"},
    {"mask", N_("Mask in de Jong’s plane"),
     N_("Each pixel is a de Jong attractor: the brighter, the more chaotic."), "de-jong",
     "draw=chaos-map|across=b|across-from=-2.6|across-to=2.6|up=a|up-from=1.5|up-to=-1.5"},
    {"tongues", N_("Arnold tongues of an icon"),
     N_("Wedges in which the orbit locks to a cycle, named for Vladimir Arnold."), "symmetric-icon",
     "draw=chaos-map|across=omega|across-from=-0.6|across-to=0.6|up=lambda|up-from=-2.05|"
     "up-to=-2.68|palette=aurora"},
    {"logistic", N_("Logistic map"),
     N_("Robert May’s model of a population, for each rate of growth."), "formula",
     "equations=x' = r x (1 - x)\n"
     "r = 3.9|"
     "draw=bifurcation|across-from=2.8|across-to=4|palette=ink|exposure=1.5"},
    {"rossler-cascade", N_("Rössler’s road to chaos"),
     N_("The highest x of each loop: a flow doubles its period too."), "formula",
     ROSSLER "draw=bifurcation|across=c|across-from=2.4|across-to=6.2|iterations=60M|skip=2048|"
             "palette=gold"},
    {0},
};

const char *const preset_highlights[] = {"de-jong", "rose-window", "fern", "medallion",
                                         "menger",  "rule-150",    NULL};

const Preset *preset_find(const char *name, GError **error) {
  const char *names[G_N_ELEMENTS(presets)] = {0};
  for (size_t i = 0; presets[i].name; i++) {
    if (names_match(name, presets[i].name))
      return &presets[i];
    names[i] = presets[i].name;
  }
  for (const Preset *preset = presets; preset->name; preset++)
    if (names_match(name, preset->title) || names_match(name, _(preset->title)))
      return preset;
  g_autofree char *excerpt = error_excerpt(name);
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
              _("there is no preset “%s”; the nearest is “%s”, and “stipple list” shows them all"),
              excerpt, error_nearest_word(name, names));
  return NULL;
}

Scene *preset_scene(const Preset *preset) {
  Scene *scene = scene_new(system_find(preset->system, NULL));
  scene_set_all(scene, preset->settings);
  value_set_text(scene_edit(scene, SCENE_TITLE), _(preset->title));
  return scene;
}

gboolean title_names_equations(const Scene *scene) {
  for (const Preset *preset = presets; scene->system->have_same_form && preset->name; preset++) {
    /* The name of a code is that of one set of coefficients. */
    if (strcmp(_(preset->title), value_text(&scene->values[SCENE_TITLE])) != 0 ||
        !g_str_has_prefix(preset->settings, "equations="))
      continue;
    g_autoptr(Scene) original = preset_scene(preset);
    return scene->system->have_same_form(scene_system_values(scene), scene_system_values(original));
  }
  return FALSE;
}

Scene *system_emblem(const System *system) {
  /* Where the first preset would be too faint, or look like another system's. */
  const char *chosen = "whirlpool quintic medallion thomas";
  const Preset *first = NULL;
  for (const Preset *preset = presets; preset->name; preset++) {
    if (strcmp(preset->system, system->name) != 0)
      continue;
    first = first ? first : preset;
    if (is_one_of(preset->name, chosen))
      return preset_scene(preset);
  }
  return first ? preset_scene(first) : scene_new(system);
}
