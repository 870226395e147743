/* Loss in the metal of the wires. */
#ifndef CW_WIRE_CONDUCTOR_H
#define CW_WIRE_CONDUCTOR_H

#include "wire/mesh.h"

/* The internal impedance of a solid round conductor, in ohms a metre, for any skin depth. */
cw_complex cw_conductor_impedance(double radius, double conductivity, double wavenumber);

/* Adds `factor` times the conductors' part to the square matrix of the mesh. */
void cw_conductor_add(const cw_wire_structure *structure, const cw_wire_mesh *mesh,
                      double wavenumber, double factor, cw_complex *matrix);

/* The watts that a current turns into heat. */
double cw_conductor_power(const cw_wire_structure *structure, const cw_wire_mesh *mesh,
                          double wavenumber, const cw_complex *solution);

#endif
