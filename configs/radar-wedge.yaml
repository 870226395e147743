# Backscatter from a conducting wedge, all round. Every direction uses one factorisation.
frequency: 3 GHz
polarization: te            # H along the axis; try --set polarization=tm
tolerance: 1e-6
bodies:
  - shape: polygon
    vertices: [[0, 0], [25 cm, -6 cm], [25 cm, 6 cm]]
    boundary: pec
monostatic: {from: 0, to: 359, step: 1}
