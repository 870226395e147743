# A Gaussian beam comes to a focus behind a glass rod.
wavelength: 633 nm
polarization: tm
tolerance: 1e-6
bodies:
  - shape: circle
    radius: 1.5 um
    boundary: penetrable
    medium: {permittivity: 2.25}
incident:
  gaussian_beam: {direction: 0, waist: 1 um, focus: [-3 um, 0]}
near_field:
  x: {from: -2.5 um, to: 5 um, count: 200}
  y: {from: -3 um, to: 3 um, count: 160}
