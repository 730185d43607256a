# A made-up house for the book's tests: values that lie exactly on a limit.
book: aomori-timber-2015
name: 境界条件の試算
stage: retrofit
structure: conventional
required_strength: table
soft_ground: false
weight: heavy
Z: 1.0
snow_depth: 0 m
foundation: III
joint: II
storeys:
  - {storey: 1, outline: [[0, -0.455], [7.28, -0.455], [7.28, 3.185], [0, 3.185]], height: 2.8 m, floor_above: I, void_length: 4 m}
  - {storey: 2, outline: [[0, 0], [7.28, 0], [7.28, 3.64], [0, 3.64]], height: 2.8 m, floor_above: I}
  - {storey: 3, outline: [[0, 0], [7.28, 0], [7.28, 3.64], [0, 3.64]], height: 2.8 m, floor_above: II}
wall_types:
  - {name: い, layers: [structural_plywood, brace_30x90_nailed]}
walls:
  - {storey: 1, start: [0, -0.455], end: [3.64, -0.455], type: い}
  - {storey: 1, start: [0, 3.185], end: [0.7, 3.185], type: い}
  - {storey: 1, start: [0, 0], end: [0, 2.73], type: い}
  - {storey: 1, start: [7.28, 0], end: [7.28, 1.82], type: い}
  - {storey: 2, start: [0, 0], end: [1.82, 0], type: い}
  - {storey: 2, start: [0, 3.64], end: [0.91, 3.64], type: い}
  - {storey: 2, start: [0, 0], end: [0, 1.82], type: い}
  - {storey: 2, start: [7.28, 0], end: [7.28, 0.6], type: い}
  - {storey: 3, start: [0, 1.82], end: [1.82, 1.82], type: い}
  - {storey: 3, start: [0, 0], end: [0, 0.91], type: い}
  - {storey: 3, start: [7.28, 0], end: [7.28, 0.91], type: い}
openings:
  - {storey: 1, start: [0.7, 3.185], end: [7.28, 3.185], kind: window}
  - {storey: 2, start: [2.73, 0], end: [4.55, 0], kind: window}
deterioration:
  - {part: roof, damaged: false}
  - {part: underfloor, damaged: false}
