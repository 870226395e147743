# The kite of Colton and Kress, sound-soft, about 30 wavelengths round.
#   chebwave run configs/kite.yaml --plot
wavenumber: 20
tolerance: 1e-10            # the panels follow from this
bodies:
  - {shape: kite, boundary: soft}
incident: {plane_wave: 0}   # the direction of travel, in degrees from +x
far_field: {from: 0, to: 359.5, count: 720}
near_field:                 # a map of the field
  x: {from: -4, to: 4, count: 320}
  y: {from: -3, to: 3, count: 240}
