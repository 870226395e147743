#bodies.0.radius=20 cm
wavenumber: {from: 1, to: 2*pi, count: 3}
tolerance: 1e-6
polarization: te
bodies:
  - &a {shape: circle, radius: 15 cm, boundary: penetrable, medium: {index: 1.5+0.1i}}
  - {<<: *a, center: [3, 0]}
  - {shape: formula, x: "cos(t) - 4", y: "0.5*sin(t)", boundary: impedance, admittance: 1}
  - {shape: polygon, vertices: [[0, 3], [1, 3], [0, 4]], rotate: 5, boundary: hard}
incident: {line_source: [0, -5]}
near_field: {x: [1, 2], y: 7}
