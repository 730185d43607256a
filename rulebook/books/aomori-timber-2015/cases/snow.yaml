# A made-up house for the book's tests: two storeys under snow.
book: aomori-timber-2015
name: 試算用住宅 33
stage: diagnosis
structure: conventional
required_strength: table
weight: light
Z: 0.9
soft_ground: false
snow_depth: 1.3 m
foundation: II
joint: I
storeys:
  - {storey: 1, outline: [[0.0, 0.0], [9.1, 0.0], [9.1, 5.46], [0.0, 5.46]], height: 2.8 m, floor_above: I}
  - {storey: 2, outline: [[0.0, 0.0], [5.46, 0.0], [5.46, 3.64], [0.0, 3.64]], height: 2.8 m, floor_above: I}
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
  - {storey: 1, start: [3.185, 0.0], end: [5.005, 0.0], type: い}
  - {storey: 1, start: [5.005, 0.0], end: [5.915, 0.0], type: ほ}
  - {storey: 1, start: [5.915, 0.0], end: [7.735, 0.0], type: ほ}
  - {storey: 1, start: [7.735, 0.0], end: [8.645, 0.0], type: い}
  - {storey: 1, start: [8.645, 0.0], end: [9.1, 0.0], type: い}
  - {storey: 1, start: [9.1, 0.0], end: [9.1, 0.455], type: ほ}
  - {storey: 1, start: [9.1, 0.455], end: [9.1, 2.275], type: ち}
  - {storey: 1, start: [9.1, 3.185], end: [9.1, 4.095], type: ち}
  - {storey: 1, start: [9.1, 4.095], end: [9.1, 5.46], type: ほ, joint: I, foundation: I}
  - {storey: 1, start: [0.0, 5.46], end: [1.82, 5.46], type: ほ}
  - {storey: 1, start: [2.73, 5.46], end: [4.55, 5.46], type: ほ}
  - {storey: 1, start: [4.55, 5.46], end: [6.37, 5.46], type: い}
  - {storey: 1, start: [6.37, 5.46], end: [7.28, 5.46], type: い}
  - {storey: 1, start: [7.28, 5.46], end: [8.19, 5.46], type: い}
  - {storey: 1, start: [8.19, 5.46], end: [9.1, 5.46], type: い}
  - {storey: 1, start: [0.0, 0.0], end: [0.0, 1.365], type: ほ}
  - {storey: 1, start: [0.0, 1.365], end: [0.0, 2.275], type: ほ}
  - {storey: 1, start: [0.0, 2.275], end: [0.0, 2.73], type: い, joint: I, foundation: I}
  - {storey: 1, start: [0.0, 2.73], end: [0.0, 4.55], type: い, joint: I, foundation: I}
  - {storey: 1, start: [0.0, 2.73], end: [0.91, 2.73], type: ほ}
  - {storey: 1, start: [0.91, 2.73], end: [2.73, 2.73], type: ほ}
  - {storey: 1, start: [2.73, 2.73], end: [3.185, 2.73], type: ち}
  - {storey: 1, start: [3.185, 2.73], end: [4.095, 2.73], type: い}
  - {storey: 1, start: [4.095, 2.73], end: [5.005, 2.73], type: ち}
  - {storey: 1, start: [5.005, 2.73], end: [5.915, 2.73], type: ほ}
  - {storey: 1, start: [2.73, 1.82], end: [2.73, 2.275], type: ほ}
  - {storey: 1, start: [2.73, 2.275], end: [2.73, 3.185], type: い}
  - {storey: 1, start: [2.73, 3.185], end: [2.73, 5.005], type: ほ}
  - {storey: 1, start: [0.91, 0.455], end: [2.275, 1.365], type: ほ, joint: I, foundation: I}
  - {storey: 1, start: [0.3, 1.6], end: [1.2, 1.6], type: い}
  - {storey: 2, start: [0.0, 0.0], end: [1.82, 0.0], type: ほ}
  - {storey: 2, start: [1.82, 0.0], end: [3.64, 0.0], type: ほ, joint: I, foundation: I}
  - {storey: 2, start: [4.55, 0.0], end: [5.005, 0.0], type: い}
  - {storey: 2, start: [5.46, 0.0], end: [5.46, 0.91], type: い}
  - {storey: 2, start: [5.46, 0.91], end: [5.46, 2.275], type: ほ}
  - {storey: 2, start: [5.46, 3.185], end: [5.46, 3.64], type: い}
  - {storey: 2, start: [0.0, 3.64], end: [0.91, 3.64], type: ほ}
  - {storey: 2, start: [0.91, 3.64], end: [1.82, 3.64], type: い}
  - {storey: 2, start: [4.095, 3.64], end: [5.46, 3.64], type: ほ}
  - {storey: 2, start: [0.0, 0.91], end: [0.0, 2.73], type: ほ}
  - {storey: 2, start: [0.0, 1.82], end: [1.82, 1.82], type: ほ}
  - {storey: 2, start: [1.82, 1.82], end: [3.64, 1.82], type: ほ}
  - {storey: 2, start: [3.64, 1.82], end: [4.55, 1.82], type: ほ}
  - {storey: 2, start: [2.73, 0.0], end: [2.73, 1.365], type: ほ}
  - {storey: 2, start: [2.73, 1.365], end: [2.73, 3.185], type: い}
  - {storey: 2, start: [2.73, 3.185], end: [2.73, 3.64], type: ほ}
  - {storey: 2, start: [0.91, 0.455], end: [2.275, 1.365], type: い}
  - {storey: 2, start: [0.3, 1.6], end: [0.89, 1.6], type: い}
openings:
  - {storey: 1, start: [0.0, 0.0], end: [1.365, 0.0], kind: window}
  - {storey: 1, start: [1.365, 0.0], end: [3.185, 0.0], kind: door}
  - {storey: 1, start: [9.1, 2.275], end: [9.1, 3.185], kind: door}
  - {storey: 1, start: [1.82, 5.46], end: [2.73, 5.46], kind: window}
  - {storey: 1, start: [0.0, 4.55], end: [0.0, 5.46], kind: window}
  - {storey: 1, start: [2.73, 5.005], end: [2.73, 5.46], kind: window}
  - {storey: 2, start: [5.005, 0.0], end: [5.46, 0.0], kind: door}
  - {storey: 2, start: [1.82, 3.64], end: [2.73, 3.64], kind: door}
  - {storey: 2, start: [2.73, 3.64], end: [4.095, 3.64], kind: window}
  - {storey: 2, start: [0.0, 2.73], end: [0.0, 3.64], kind: window}
  - {storey: 2, start: [4.55, 1.82], end: [5.46, 1.82], kind: window}
deterioration:
  - {part: roof, damaged: true}
  - {part: gutter, damaged: false}
  - {part: downpipe, damaged: false}
  - {part: exterior_wall, damaged: true}
  - {part: exposed_frame, damaged: true}
  - {part: room_wall, damaged: false}
  - {part: bathroom_wall, damaged: false}
  - {part: room_floor, damaged: false}
  - {part: corridor_floor, damaged: true}
  - {part: underfloor, damaged: false}
