# The radar echo of a metal bracket, from a CAD drawing.
frequency: 24 GHz
polarization: tm
tolerance: 1e-6
bodies:
  - shape: file
    path: ../meshes/bracket.dxf
    group: part     # this layer only; another holds a centre line
    scale: 0.001    # the drawing is in millimetres
    boundary: pec
monostatic: {from: 0, to: 359, count: 360}
