# A line source at the focus of a parabolic dish. A curve whose ends do not meet is a thin sheet.
frequency: 10 GHz
polarization: tm
tolerance: 1e-6
bodies:
  - shape: formula
    x: t^2/0.24             # focal length 6 cm
    y: t
    t: [-0.12, 0.12]
    boundary: pec
incident:
  line_source: [6 cm, 0]
near_field:
  x: {from: -10 cm, to: 50 cm, count: 200}
  y: {from: -21 cm, to: 21 cm, count: 140}
