# A made-up house for the book's tests: a steel ground storey, a certified wall, and no wall along y.
book: aomori-timber-2015
structure: conventional
required_strength: refined
weight: light
Z: 1.0
soft_ground: no
snow_depth: 1 m
foundation: I
joint: I
stage: retrofit
deterioration:
  - {part: exterior_wall, damaged: no}
  - {part: corridor_floor, damaged: yes}
ground_storey: steel
roof_shape_factor: 0.5
storeys:
  - {storey: 1, outline: [[0, 0], [5, 0], [5, 4], [0, 4]], height: 2.8 m, floor_above: I}
  - {storey: 2, outline: [[0, 0], [5, 0], [5, 4], [0, 4]], height: 2.8 m, floor_above: I}
wall_types:
  - {name: A, layers: [gypsum_board_9], Fw: 4 kN/m}
walls:
  - {storey: 2, start: [0, 0], end: [0.9, 0], type: A}
  - {storey: 2, start: [4, 0], end: [4.89, 0], type: A}
  - {storey: 2, start: [0, 4], end: [2, 4], type: A}
posts:
  - {storey: 1, at: [0, 0]}
  - {storey: 1, at: [5, 0]}
  - {storey: 2, at: [0, 0]}
  - {storey: 2, at: [5, 0]}
  - {storey: 2, at: [2, 4]}
