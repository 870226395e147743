# The plasmon resonance of a thin metal wire, whose n and k come from a table.
# The table's header gives its unit, and the sweep must stay within its range.
wavelength: {from: 310 nm, to: 400 nm, count: 46}
polarization: te
tolerance: 1e-6
bodies:
  - shape: circle
    radius: 25 nm
    boundary: penetrable
    medium: {table: ../meshes/drude-metal.csv}
incident: {plane_wave: 0}
