# The plasmon resonance of a metal wire whose optical constants come from a table.
wavelength: {from: 300 nm, to: 500 nm, count: 41}
polarization: te
tolerance: 1e-6
bodies:
  - shape: ellipse
    semi_axes: [30 nm, 20 nm]
    boundary: penetrable
    medium: {table: drude-metal.csv}   # relative to this file
incident: {plane_wave: 90}
