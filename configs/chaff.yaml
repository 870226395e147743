# The radar cross section of one strand of chaff, from end on to broadside.
problem: wire
frequency: 10 GHz
wires:
  - {length: 14.4 mm, diameter: 25 um, conductivity: 3.5e7}
incident:
  theta: {from: 0, to: 90, count: 46}
