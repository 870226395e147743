# A conductor in a lossy magnetic coat, over a band. The nesting is found from the shapes.
# If the run is stopped, --resume goes on from there.
frequency: {from: 1 GHz, to: 12 GHz, count: 23}
polarization: te
tolerance: 1e-6
bodies:
  - {name: core, shape: circle, radius: 17 mm, boundary: pec}
  - name: coat
    shape: circle
    radius: 20 mm
    boundary: penetrable
    medium: {permittivity: 7+0.5i, permeability: 1.5+1i}   # loss is a positive imaginary part
incident: {plane_wave: 0}
monostatic: 0
