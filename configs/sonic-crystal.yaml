# Sound behind a lattice of rigid rods, through its first band gap near 1.6 kHz.
frequency: {from: 800 Hz, to: 2400 Hz, step: 200 Hz}
wave_speed: 343
tolerance: 1e-4
bodies:
  - shape: circle
    radius: 4 cm
    center: [0, -16.5 cm]
    grid: {count: [3, 4], spacing: [11 cm, 11 cm]}
    boundary: hard
incident: {plane_wave: 0}
far_field: false
near_field:
  points: [[40 cm, 0]]
