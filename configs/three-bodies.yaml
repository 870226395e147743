# A line source among three bodies of different kinds, heard at two places.
wavelength: 0.8
bodies:
  - {shape: star, radius: 0.8, amplitude: 0.25, arms: 5, boundary: hard}
  - {shape: ellipse, semi_axes: [0.8, 0.3], rotate: 40, center: [2.5, 0.5], boundary: soft}
  - shape: formula          # any closed curve x(t), y(t), for t from 0 to 2 pi
    x: 0.6*cos(t)
    y: 0.4*sin(t) + 0.15*cos(2*t)
    center: [0.5, -2]
    boundary: impedance
    admittance: 0.5+0.2i
incident:
  line_source: [-2, 0.5]
near_field:
  points: [[4, 0], [1.5, -1]]
