# A 3 m whip for 7 MHz, brought to resonance by a lossy coil half way up.
problem: wire
frequency: {from: 6.5 MHz, to: 7.5 MHz, count: 101}
tolerance: 1e-5
ground: perfect
wires:
  - start: [0, 0, 0]
    end: [0, 0, 3]
    radius: 5 mm
    conductivity: 3.5e7
    feed: {gap: 4 cm, at: -1.48}
    load: {gap: 10 cm, at: 0, inductance: 29 uH, resistance: 5 ohm}
