#wires[0].feed={gap: 2 cm}
problem: wire
frequency: [140 MHz, 0.15 GHz]
wires:
  - length: 1
    radius: 1 mm
    feed: {gap: 0.01, at: 0, voltage: 1}
