# A smooth outline given by 200 points. A spline is laid through them, and closes by itself.
wavenumber: 10
tolerance: 1e-8
bodies:
  - {shape: file, path: ../meshes/pebble.csv, boundary: soft}
incident: {plane_wave: 0}
