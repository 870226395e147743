# Two quarter-wave monopoles a quarter wave apart, with their Z matrix for a .s2p file.
problem: wire
frequency: {from: 14 MHz, to: 14.35 MHz, count: 8}
tolerance: 1e-5
ground: perfect
wires:
  - {length: 5.1, radius: 1 cm, center: [0, 0, 2.55], feed: {gap: 10 cm, at: -2.5}}
  - {length: 5.1, radius: 1 cm, center: [5.3, 0, 2.55], feed: {gap: 10 cm, at: -2.5, phase: -45}}
