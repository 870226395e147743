# Sound at 2 kHz on a rigid NACA 2412 section, read from a table in Selig's layout.
frequency: 2 kHz
wave_speed: 343
tolerance: 1e-6
bodies:
  - shape: file
    path: ../meshes/naca2412.dat
    scale: 0.5    # the table's chord is 1
    rotate: -5    # nose up
    boundary: hard
incident: {plane_wave: 60}
