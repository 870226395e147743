# A glass block with a bore, from Gmsh's curved line elements (see meshes/duct.geo).
# The inner loop is a hole; `group: walls` would leave it out.
wavelength: 1
polarization: tm
tolerance: 1e-6
bodies:
  - shape: file
    path: ../meshes/duct.msh
    boundary: penetrable
    medium: {index: 1.5}
incident: {plane_wave: 0}
