# A dipole for the 2 m band, swept through its resonance.
problem: wire
frequency: {from: 130 MHz, to: 160 MHz, count: 61}
reference_impedance: 75
wires:
  - length: 0.98
    radius: 2 mm
    feed: {gap: 10 mm}
