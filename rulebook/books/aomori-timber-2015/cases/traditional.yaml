# A made-up house for the book's tests: traditional construction, with an attic.
book: aomori-timber-2015
name: 試算用住宅 7
stage: diagnosis
structure: traditional
required_strength: table
weight: very_heavy
Z: 0.9
soft_ground: true
snow_depth: 2 m
foundation: III
joint: I
storeys:
  - {storey: 1, outline: [[0.0, 0.0], [10.92, 0.0], [10.92, 3.64], [8.19, 3.64], [8.19, 5.46], [0.0, 5.46]], height: 2.8 m, floor_above: III, void_length: 4 m}
  - {storey: 2, outline: [[0.0, 0.0], [8.19, 0.0], [8.19, 5.46], [0.0, 5.46]], height: 2.8 m, floor_above: II}
balconies:
  - {storey: 2, outline: [[0.0, -0.91], [3.64, -0.91], [3.64, 0.0], [0.0, 0.0]]}
attics:
  - {storey: 2, height: 1.2 m, outline: [[0.0, 0.0], [2.73, 0.0], [2.73, 0.91], [0.0, 0.91]]}
wall_types:
  - {name: い, layers: [wood_lath_mortar, brace_30x90_nailed, gypsum_board_9]}
  - {name: ろ, layers: [wood_lath_mortar, plywood_3]}
  - {name: は, layers: [gypsum_board_9, lath_board]}
  - {name: に, layers: [wood_lath]}
  - {name: ほ, layers: [structural_plywood, brace_45x90_plate, brace_45x90_plate]}
  - {name: へ, layers: [unknown]}
  - {name: と, layers: [earth_50_full, ceramic_siding]}
  - {name: ち, layers: [lath_sheet_mortar, gypsum_board_9]}
walls:
  - {storey: 1, start: [0.91, 0.0], end: [1.365, 0.0], type: ろ}
  - {storey: 1, start: [1.365, 0.0], end: [2.275, 0.0], type: い}
  - {storey: 1, start: [7.735, 0.0], end: [8.645, 0.0], type: と}
  - {storey: 1, start: [8.645, 0.0], end: [10.465, 0.0], type: ち}
  - {storey: 1, start: [10.465, 0.0], end: [10.92, 0.0], type: は}
  - {storey: 1, start: [10.92, 1.82], end: [10.92, 2.73], type: い}
  - {storey: 1, start: [10.92, 2.73], end: [10.92, 3.64], type: い}
  - {storey: 1, start: [8.19, 3.64], end: [9.555, 3.64], type: い}
  - {storey: 1, start: [8.19, 5.005], end: [8.19, 5.46], type: に}
  - {storey: 1, start: [0.0, 1.365], end: [0.0, 2.275], type: い}
  - {storey: 1, start: [0.0, 2.275], end: [0.0, 3.64], type: へ}
  - {storey: 1, start: [0.0, 3.64], end: [0.0, 5.46], type: と}
  - {storey: 1, start: [5.46, 2.73], end: [5.915, 2.73], type: い}
  - {storey: 1, start: [5.915, 2.73], end: [6.825, 2.73], type: い, joint: I, foundation: I}
  - {storey: 1, start: [7.735, 2.73], end: [8.19, 2.73], type: ち}
  - {storey: 1, start: [2.73, 0.0], end: [2.73, 1.365], type: ほ}
  - {storey: 1, start: [2.73, 2.275], end: [2.73, 4.095], type: い}
  - {storey: 1, start: [2.73, 5.005], end: [2.73, 5.46], type: ろ}
  - {storey: 1, start: [0.91, 0.455], end: [2.275, 1.365], type: ろ, joint: I, foundation: I}
  - {storey: 1, start: [0.3, 1.6], end: [0.9, 1.6], type: ろ}
  - {storey: 2, start: [7.28, 0.0], end: [8.19, 0.0], type: ろ}
  - {storey: 2, start: [8.19, 0.0], end: [8.19, 0.91], type: は}
  - {storey: 2, start: [8.19, 3.185], end: [8.19, 5.005], type: は}
  - {storey: 2, start: [8.19, 5.005], end: [8.19, 5.46], type: い}
  - {storey: 2, start: [0.91, 5.46], end: [1.365, 5.46], type: は}
  - {storey: 2, start: [2.275, 5.46], end: [3.185, 5.46], type: と}
  - {storey: 2, start: [3.185, 5.46], end: [3.64, 5.46], type: ほ}
  - {storey: 2, start: [3.64, 5.46], end: [5.46, 5.46], type: ほ}
  - {storey: 2, start: [5.46, 5.46], end: [6.37, 5.46], type: い}
  - {storey: 2, start: [6.37, 5.46], end: [8.19, 5.46], type: い}
  - {storey: 2, start: [0.91, 2.73], end: [2.73, 2.73], type: い}
  - {storey: 2, start: [4.55, 2.73], end: [6.37, 2.73], type: い}
  - {storey: 2, start: [2.73, 0.455], end: [2.73, 1.365], type: に}
  - {storey: 2, start: [2.73, 1.365], end: [2.73, 3.185], type: い}
  - {storey: 2, start: [2.73, 3.185], end: [2.73, 4.095], type: は}
  - {storey: 2, start: [0.91, 0.455], end: [2.275, 1.365], type: ほ}
  - {storey: 2, start: [0.3, 1.6], end: [0.89, 1.6], type: い}
columns:
  - {storey: 1, at: [0.0, 0.0], direction: X, kind: hanging_and_spandrel, width: 105 mm, Le: 0.91 m, Fw: 1.5 kN/m}
  - {storey: 1, at: [2.275, 0.0], direction: X, kind: hanging_and_spandrel, width: 135 mm, Le: 0.91 m, Fw: 0.8 kN/m}
  - {storey: 1, at: [2.73, 0.0], direction: X, kind: hanging_and_spandrel, width: 180 mm, Le: 1.2 m, Fw: 6.2 kN/m}
  - {storey: 1, at: [4.55, 0.0], direction: X, kind: hanging_and_spandrel, width: 105 mm, Le: 0.91 m, Fw: 3.5 kN/m}
  - {storey: 1, at: [6.37, 0.0], direction: X, kind: hanging_and_spandrel, width: 135 mm, Le: 1.82 m, Fw: 6.2 kN/m}
  - {storey: 1, at: [10.92, 0.0], direction: Y, kind: hanging_and_spandrel, width: 180 mm, Le: 1.82 m, Fw: 1.5 kN/m}
  - {storey: 1, at: [10.92, 1.365], direction: Y, kind: hanging_and_spandrel, width: 240 mm, Le: 1.2 m, Fw: 3.5 kN/m}
  - {storey: 1, at: [9.555, 3.64], direction: X, kind: hanging, width: 180 mm, Le: 1.82 m, Fw: 3.5 kN/m}
  - {storey: 1, at: [8.19, 3.64], direction: Y, kind: hanging, width: 180 mm, Le: 0.91 m, Fw: 6.2 kN/m}
  - {storey: 1, at: [0.0, 5.46], direction: X, kind: hanging_and_spandrel, width: 135 mm, Le: 1.82 m, Fw: 1.5 kN/m}
  - {storey: 1, at: [3.185, 5.46], direction: X, kind: hanging, width: 150 mm, Le: 0.91 m, Fw: 3.5 kN/m}
  - {storey: 1, at: [4.095, 5.46], direction: X, kind: hanging_and_spandrel, width: 105 mm, Le: 1.2 m, Fw: 3.5 kN/m}
  - {storey: 1, at: [5.46, 5.46], direction: X, kind: hanging, width: 135 mm, Le: 0.91 m, Fw: 1.5 kN/m}
  - {storey: 1, at: [7.735, 5.46], direction: X, kind: hanging_and_spandrel, width: 150 mm, Le: 0.91 m, Fw: 1.5 kN/m}
  - {storey: 1, at: [0.0, 0.0], direction: Y, kind: hanging, width: 240 mm, Le: 1.2 m, Fw: 0.8 kN/m}
  - {storey: 1, at: [0.0, 2.73], direction: X, kind: hanging_and_spandrel, width: 120 mm, Le: 1.82 m, Fw: 2.0 kN/m}
  - {storey: 1, at: [0.91, 2.73], direction: X, kind: hanging, width: 120 mm, Le: 1.2 m, Fw: 1.5 kN/m}
  - {storey: 1, at: [3.185, 2.73], direction: X, kind: hanging, width: 150 mm, Le: 0.91 m, Fw: 0.8 kN/m}
  - {storey: 1, at: [4.095, 2.73], direction: X, kind: hanging, width: 150 mm, Le: 1.2 m, Fw: 1.5 kN/m}
  - {storey: 1, at: [2.73, 1.365], direction: Y, kind: hanging, width: 240 mm, Le: 0.91 m, Fw: 1.5 kN/m}
  - {storey: 2, at: [0.0, 0.0], direction: X, kind: hanging_and_spandrel, width: 240 mm, Le: 1.2 m, Fw: 6.2 kN/m}
  - {storey: 2, at: [0.91, 0.0], direction: X, kind: hanging_and_spandrel, width: 150 mm, Le: 1.2 m, Fw: 3.5 kN/m}
  - {storey: 2, at: [1.82, 0.0], direction: X, kind: hanging_and_spandrel, width: 120 mm, Le: 1.2 m, Fw: 2.0 kN/m}
  - {storey: 2, at: [2.73, 0.0], direction: X, kind: hanging, width: 105 mm, Le: 1.82 m, Fw: 2.0 kN/m}
  - {storey: 2, at: [3.64, 0.0], direction: X, kind: hanging_and_spandrel, width: 105 mm, Le: 1.2 m, Fw: 6.2 kN/m}
  - {storey: 2, at: [5.46, 0.0], direction: X, kind: hanging_and_spandrel, width: 150 mm, Le: 1.2 m, Fw: 0.8 kN/m}
  - {storey: 2, at: [6.37, 0.0], direction: X, kind: hanging_and_spandrel, width: 150 mm, Le: 1.2 m, Fw: 6.2 kN/m}
  - {storey: 2, at: [8.19, 0.91], direction: Y, kind: hanging_and_spandrel, width: 180 mm, Le: 1.2 m, Fw: 6.2 kN/m}
  - {storey: 2, at: [8.19, 1.82], direction: Y, kind: hanging_and_spandrel, width: 105 mm, Le: 0.91 m, Fw: 1.5 kN/m}
  - {storey: 2, at: [8.19, 2.275], direction: Y, kind: hanging_and_spandrel, width: 105 mm, Le: 0.91 m, Fw: 2.0 kN/m}
  - {storey: 2, at: [0.0, 0.0], direction: Y, kind: hanging, width: 135 mm, Le: 0.91 m, Fw: 1.5 kN/m}
  - {storey: 2, at: [0.0, 0.91], direction: Y, kind: hanging_and_spandrel, width: 135 mm, Le: 0.91 m, Fw: 3.5 kN/m}
  - {storey: 2, at: [0.0, 1.82], direction: Y, kind: hanging_and_spandrel, width: 240 mm, Le: 1.2 m, Fw: 3.5 kN/m}
  - {storey: 2, at: [0.0, 3.64], direction: Y, kind: hanging, width: 120 mm, Le: 1.82 m, Fw: 6.2 kN/m}
  - {storey: 2, at: [0.0, 2.73], direction: X, kind: hanging, width: 180 mm, Le: 1.2 m, Fw: 2.0 kN/m}
  - {storey: 2, at: [2.73, 2.73], direction: X, kind: hanging_and_spandrel, width: 105 mm, Le: 1.2 m, Fw: 0.8 kN/m}
  - {storey: 2, at: [6.37, 2.73], direction: X, kind: hanging_and_spandrel, width: 240 mm, Le: 0.91 m, Fw: 3.5 kN/m}
  - {storey: 2, at: [7.28, 2.73], direction: X, kind: hanging, width: 105 mm, Le: 1.2 m, Fw: 0.8 kN/m}
  - {storey: 2, at: [2.73, 0.0], direction: Y, kind: hanging, width: 240 mm, Le: 0.91 m, Fw: 2.0 kN/m}
  - {storey: 2, at: [2.73, 4.095], direction: Y, kind: hanging, width: 105 mm, Le: 1.82 m, Fw: 1.5 kN/m}
deterioration:
  - {part: roof, damaged: false}
  - {part: gutter, damaged: false}
  - {part: downpipe, damaged: true}
  - {part: exterior_wall, damaged: false}
  - {part: exposed_frame, damaged: false}
  - {part: balcony, damaged: false}
  - {part: balcony_joint, damaged: false}
  - {part: balcony_drain, damaged: false}
  - {part: room_wall, damaged: false}
  - {part: bathroom_wall, damaged: false}
  - {part: room_floor, damaged: false}
  - {part: corridor_floor, damaged: false}
  - {part: underfloor, damaged: false}
