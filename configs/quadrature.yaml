# A problem on which to compare self-panel rules: chebwave quad study configs/quadrature.yaml
# A circle has an exact series, and these panels keep their own error out of the way.
wavenumber: 10
tolerance: 1e-12
discretization: {order: 18, panels: 8}
bodies:
  - {shape: circle, radius: 1, boundary: soft}
incident: {plane_wave: 0}

# The study tries this rule besides its own ladders; `chebwave run` solves with it.
quadrature: {rule: logcheb, n1: 21, n2: 3, levels: 3}
