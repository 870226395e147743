# Six dipoles on a crossed feeder, fed at the shortest.
problem: wire
frequency: {from: 150 MHz, to: 250 MHz, count: 51}
tolerance: 1e-4
reference_impedance: 75
wires:
  - {length: 0.44, radius: 2 mm, center: [0, 0, 0], feed: {gap: 10 mm}}
  - {length: 0.52, radius: 2 mm, center: [-0.15, 0, 0]}
  - {length: 0.61, radius: 2 mm, center: [-0.33, 0, 0]}
  - {length: 0.72, radius: 2 mm, center: [-0.54, 0, 0]}
  - {length: 0.85, radius: 2 mm, center: [-0.79, 0, 0]}
  - {length: 1.00, radius: 2 mm, center: [-1.08, 0, 0]}
lines:
  - {from: {wire: 1}, to: {wire: 2, gap: 10 mm}, impedance: 100, crossed: true}
  - {from: {wire: 2}, to: {wire: 3, gap: 10 mm}, impedance: 100, crossed: true}
  - {from: {wire: 3}, to: {wire: 4, gap: 10 mm}, impedance: 100, crossed: true}
  - {from: {wire: 4}, to: {wire: 5, gap: 10 mm}, impedance: 100, crossed: true}
  - {from: {wire: 5}, to: {wire: 6, gap: 10 mm, admittance: 0.01}, impedance: 100, crossed: true}
