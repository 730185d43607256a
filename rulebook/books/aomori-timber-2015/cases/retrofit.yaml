# A made-up house for the book's tests: a retrofit plan.
book: aomori-timber-2015
name: 試算用住宅 22
stage: retrofit
structure: conventional
required_strength: table
weight: light
Z: 1.0
soft_ground: false
snow_depth: 3 m
foundation: I
joint: IV
storeys:
  - {storey: 1, outline: [[0.0, 0.0], [9.1, 0.0], [9.1, 3.64], [6.37, 3.64], [6.37, 5.46], [0.0, 5.46]], height: 2.8 m, floor_above: III, void_length: 4 m}
  - {storey: 2, outline: [[0.0, 0.0], [5.46, 0.0], [5.46, 5.46], [0.0, 5.46]], height: 2.8 m, floor_above: I}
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
  - {storey: 1, start: [1.82, 0.0], end: [2.73, 0.0], type: に}
  - {storey: 1, start: [2.73, 0.0], end: [3.185, 0.0], type: ろ}
  - {storey: 1, start: [3.185, 0.0], end: [4.55, 0.0], type: は}
  - {storey: 1, start: [4.55, 0.0], end: [5.915, 0.0], type: は}
  - {storey: 1, start: [8.19, 0.0], end: [9.1, 0.0], type: ち, joint: I, foundation: I}
  - {storey: 1, start: [9.1, 0.0], end: [9.1, 1.82], type: は}
  - {storey: 1, start: [6.37, 3.64], end: [6.37, 5.46], type: い}
  - {storey: 1, start: [0.0, 5.46], end: [0.91, 5.46], type: へ}
  - {storey: 1, start: [0.91, 5.46], end: [1.82, 5.46], type: は}
  - {storey: 1, start: [1.82, 5.46], end: [2.275, 5.46], type: ほ}
  - {storey: 1, start: [2.275, 5.46], end: [3.185, 5.46], type: ろ}
  - {storey: 1, start: [0.0, 0.0], end: [0.0, 1.365], type: い}
  - {storey: 1, start: [0.0, 1.365], end: [0.0, 2.73], type: ほ}
  - {storey: 1, start: [1.365, 2.73], end: [2.73, 2.73], type: に}
  - {storey: 1, start: [2.73, 2.73], end: [3.185, 2.73], type: ほ}
  - {storey: 1, start: [3.185, 2.73], end: [4.095, 2.73], type: は}
  - {storey: 1, start: [2.73, 0.0], end: [2.73, 0.455], type: い}
  - {storey: 1, start: [2.73, 3.185], end: [2.73, 4.095], type: と}
  - {storey: 1, start: [2.73, 4.095], end: [2.73, 5.46], type: ち}
  - {storey: 1, start: [0.91, 0.455], end: [2.275, 1.365], type: い}
  - {storey: 1, start: [0.3, 1.6], end: [1.2, 1.6], type: は}
  - {storey: 2, start: [0.0, 0.0], end: [1.82, 0.0], type: ほ}
  - {storey: 2, start: [5.46, 0.0], end: [5.46, 1.82], type: い}
  - {storey: 2, start: [5.46, 1.82], end: [5.46, 3.64], type: は}
  - {storey: 2, start: [5.46, 3.64], end: [5.46, 5.46], type: へ, joint: I, foundation: I}
  - {storey: 2, start: [0.91, 5.46], end: [1.82, 5.46], type: は}
  - {storey: 2, start: [1.82, 5.46], end: [3.64, 5.46], type: い}
  - {storey: 2, start: [3.64, 5.46], end: [4.095, 5.46], type: ほ}
  - {storey: 2, start: [4.095, 5.46], end: [5.46, 5.46], type: と}
  - {storey: 2, start: [0.0, 0.0], end: [0.0, 0.91], type: い}
  - {storey: 2, start: [0.0, 1.365], end: [0.0, 3.185], type: い}
  - {storey: 2, start: [0.0, 3.185], end: [0.0, 4.095], type: ろ}
  - {storey: 2, start: [0.0, 5.005], end: [0.0, 5.46], type: は}
  - {storey: 2, start: [2.275, 2.73], end: [2.73, 2.73], type: ほ}
  - {storey: 2, start: [4.55, 2.73], end: [5.46, 2.73], type: は}
  - {storey: 2, start: [2.73, 0.0], end: [2.73, 1.82], type: と}
  - {storey: 2, start: [2.73, 3.64], end: [2.73, 4.55], type: ち, joint: I, foundation: I}
  - {storey: 2, start: [2.73, 4.55], end: [2.73, 5.46], type: ろ}
  - {storey: 2, start: [0.91, 0.455], end: [2.275, 1.365], type: と}
  - {storey: 2, start: [0.3, 1.6], end: [0.89, 1.6], type: と}
openings:
  - {storey: 1, start: [0.0, 0.0], end: [1.82, 0.0], kind: window}
  - {storey: 1, start: [5.915, 0.0], end: [6.825, 0.0], kind: window}
  - {storey: 1, start: [6.825, 0.0], end: [8.19, 0.0], kind: door}
  - {storey: 1, start: [9.1, 1.82], end: [9.1, 3.185], kind: window}
  - {storey: 1, start: [9.1, 3.185], end: [9.1, 3.64], kind: door}
  - {storey: 1, start: [6.37, 3.64], end: [7.28, 3.64], kind: door}
  - {storey: 1, start: [7.28, 3.64], end: [9.1, 3.64], kind: window}
  - {storey: 1, start: [4.55, 5.46], end: [6.37, 5.46], kind: window}
  - {storey: 1, start: [0.0, 2.73], end: [0.455, 2.73], kind: door}
  - {storey: 1, start: [0.91, 2.73], end: [1.365, 2.73], kind: window}
  - {storey: 1, start: [4.095, 2.73], end: [5.46, 2.73], kind: window}
  - {storey: 1, start: [5.46, 2.73], end: [6.37, 2.73], kind: window}
  - {storey: 1, start: [2.73, 0.455], end: [2.73, 1.365], kind: window}
  - {storey: 1, start: [2.73, 1.365], end: [2.73, 3.185], kind: window}
  - {storey: 2, start: [1.82, 0.0], end: [3.64, 0.0], kind: door}
  - {storey: 2, start: [0.0, 5.46], end: [0.91, 5.46], kind: window}
  - {storey: 2, start: [0.0, 0.91], end: [0.0, 1.365], kind: door}
  - {storey: 2, start: [0.0, 4.095], end: [0.0, 5.005], kind: window}
  - {storey: 2, start: [0.0, 2.73], end: [1.365, 2.73], kind: window}
  - {storey: 2, start: [1.365, 2.73], end: [2.275, 2.73], kind: window}
  - {storey: 2, start: [2.73, 2.73], end: [4.55, 2.73], kind: window}
deterioration:
  - {part: roof, damaged: false}
  - {part: gutter, damaged: false}
  - {part: downpipe, damaged: false}
  - {part: exterior_wall, damaged: false}
  - {part: exposed_frame, damaged: false}
  - {part: room_wall, damaged: false}
  - {part: bathroom_wall, damaged: false}
  - {part: room_floor, damaged: false}
  - {part: corridor_floor, damaged: false}
  - {part: underfloor, damaged: false}
