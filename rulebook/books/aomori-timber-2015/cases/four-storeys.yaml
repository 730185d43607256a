# A made-up house for the book's tests: one storey too many.
book: aomori-timber-2015
structure: conventional
required_strength: refined
weight: light
Z: 1.0
soft_ground: no
snow_depth: 1 m
foundation: I
joint: I
deterioration: [{part: roof, damaged: no}]
storeys:
  - {storey: 1, outline: [[0, 0], [5, 0], [5, 4], [0, 4]], height: 2.8 m, floor_above: I}
  - {storey: 2, outline: [[0, 0], [5, 0], [5, 4], [0, 4]], height: 2.8 m, floor_above: I}
  - {storey: 3, outline: [[0, 0], [5, 0], [5, 4], [0, 4]], height: 2.8 m, floor_above: I}
  - {storey: 4, outline: [[0, 0], [5, 0], [5, 4], [0, 4]], height: 2.8 m, floor_above: I}
wall_types: []
walls: []
