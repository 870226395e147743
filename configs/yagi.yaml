# A level three-element Yagi of aluminium tube, 4 m over the ground, beaming along +x.
problem: wire
frequency: {from: 142 MHz, to: 148 MHz, count: 25}
tolerance: 1e-4
ground: perfect
direction: y
conductivity: 3.5e7
wires:
  - {length: 1.03, diameter: 8 mm, center: [-0.41, 0, 4]}
  - {length: 0.95, diameter: 8 mm, center: [0, 0, 4], feed: {gap: 15 mm}}
  - {length: 0.91, diameter: 8 mm, center: [0.41, 0, 4]}
