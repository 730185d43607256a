# A made-up house for the book's tests: three storeys.
book: aomori-timber-2015
name: 試算用住宅 14
stage: diagnosis
structure: conventional
required_strength: refined
weight: heavy
Z: 0.9
soft_ground: false
snow_depth: 0.85 m
foundation: I
joint: IV
storeys:
  - {storey: 1, outline: [[0.0, 0.0], [7.28, 0.0], [7.28, 3.64], [4.55, 3.64], [4.55, 5.46], [0.0, 5.46]], height: 2.8 m, floor_above: II}
  - {storey: 2, outline: [[0.0, 0.0], [3.64, 0.0], [3.64, 3.64], [0.0, 3.64]], height: 2.8 m, floor_above: II}
  - {storey: 3, outline: [[0.0, 0.0], [3.64, 0.0], [3.64, 3.64], [0.0, 3.64]], height: 2.8 m, floor_above: II, void_length: 4 m}
balconies:
  - {storey: 2, outline: [[0.0, -0.91], [3.64, -0.91], [3.64, 0.0], [0.0, 0.0]]}
attics:
  - {storey: 3, height: 1.2 m, outline: [[0.0, 0.0], [2.73, 0.0], [2.73, 2.275], [0.0, 2.275]]}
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
  - {storey: 1, start: [1.82, 0.0], end: [2.73, 0.0], type: い}
  - {storey: 1, start: [2.73, 0.0], end: [3.64, 0.0], type: へ}
  - {storey: 1, start: [3.64, 0.0], end: [4.55, 0.0], type: ち}
  - {storey: 1, start: [7.28, 1.82], end: [7.28, 2.73], type: ろ}
  - {storey: 1, start: [5.005, 3.64], end: [6.37, 3.64], type: に, joint: I, foundation: I}
  - {storey: 1, start: [6.37, 3.64], end: [7.28, 3.64], type: と, joint: I, foundation: I}
  - {storey: 1, start: [0.91, 5.46], end: [2.73, 5.46], type: に}
  - {storey: 1, start: [2.73, 5.46], end: [3.64, 5.46], type: は}
  - {storey: 1, start: [0.0, 0.0], end: [0.0, 0.455], type: は}
  - {storey: 1, start: [0.0, 0.455], end: [0.0, 2.275], type: は}
  - {storey: 1, start: [0.0, 4.095], end: [0.0, 5.005], type: い}
  - {storey: 1, start: [0.0, 5.005], end: [0.0, 5.46], type: ち}
  - {storey: 1, start: [0.0, 2.73], end: [0.91, 2.73], type: は}
  - {storey: 1, start: [0.91, 2.73], end: [1.82, 2.73], type: い}
  - {storey: 1, start: [3.185, 2.73], end: [4.095, 2.73], type: ろ}
  - {storey: 1, start: [2.73, 0.0], end: [2.73, 1.365], type: い}
  - {storey: 1, start: [2.73, 3.64], end: [2.73, 4.55], type: い}
  - {storey: 1, start: [0.91, 0.455], end: [2.275, 1.365], type: と}
  - {storey: 1, start: [0.3, 1.6], end: [1.19, 1.6], type: い}
  - {storey: 2, start: [2.73, 0.0], end: [3.185, 0.0], type: と}
  - {storey: 2, start: [3.185, 0.0], end: [3.64, 0.0], type: ろ}
  - {storey: 2, start: [3.64, 1.82], end: [3.64, 2.73], type: は}
  - {storey: 2, start: [0.91, 3.64], end: [1.82, 3.64], type: ち, joint: I, foundation: I}
  - {storey: 2, start: [2.73, 0.0], end: [2.73, 1.82], type: い}
  - {storey: 2, start: [2.73, 1.82], end: [2.73, 2.73], type: い}
  - {storey: 2, start: [2.73, 2.73], end: [2.73, 3.64], type: に}
  - {storey: 2, start: [0.91, 0.455], end: [2.275, 1.365], type: は}
  - {storey: 2, start: [0.3, 1.6], end: [1.2, 1.6], type: は}
  - {storey: 3, start: [1.365, 0.0], end: [3.185, 0.0], type: と}
  - {storey: 3, start: [3.185, 0.0], end: [3.64, 0.0], type: に}
  - {storey: 3, start: [3.64, 0.0], end: [3.64, 0.91], type: ろ, joint: I, foundation: I}
  - {storey: 3, start: [1.82, 3.64], end: [3.185, 3.64], type: へ}
  - {storey: 3, start: [0.0, 1.82], end: [0.0, 3.64], type: い}
  - {storey: 3, start: [0.0, 1.82], end: [1.82, 1.82], type: ろ}
  - {storey: 3, start: [0.91, 0.455], end: [2.275, 1.365], type: ろ}
  - {storey: 3, start: [0.3, 1.6], end: [1.19, 1.6], type: い, joint: I, foundation: I}
openings:
  - {storey: 1, start: [0.91, 0.0], end: [1.82, 0.0], kind: window}
  - {storey: 1, start: [4.55, 0.0], end: [6.37, 0.0], kind: window}
  - {storey: 1, start: [6.37, 0.0], end: [7.28, 0.0], kind: door}
  - {storey: 1, start: [7.28, 0.0], end: [7.28, 0.455], kind: window}
  - {storey: 1, start: [7.28, 0.455], end: [7.28, 1.82], kind: window}
  - {storey: 1, start: [4.55, 3.64], end: [5.005, 3.64], kind: window}
  - {storey: 1, start: [4.55, 3.64], end: [4.55, 5.46], kind: window}
  - {storey: 1, start: [3.64, 5.46], end: [4.55, 5.46], kind: door}
  - {storey: 1, start: [0.0, 2.275], end: [0.0, 4.095], kind: window}
  - {storey: 1, start: [1.82, 2.73], end: [3.185, 2.73], kind: door}
  - {storey: 2, start: [0.0, 0.0], end: [0.91, 0.0], kind: window}
  - {storey: 2, start: [0.91, 0.0], end: [2.73, 0.0], kind: door}
  - {storey: 2, start: [3.64, 0.0], end: [3.64, 0.455], kind: door}
  - {storey: 2, start: [3.64, 0.455], end: [3.64, 1.82], kind: door}
  - {storey: 2, start: [3.64, 2.73], end: [3.64, 3.64], kind: window}
  - {storey: 2, start: [0.0, 3.64], end: [0.91, 3.64], kind: door}
  - {storey: 2, start: [1.82, 3.64], end: [3.185, 3.64], kind: door}
  - {storey: 2, start: [3.185, 3.64], end: [3.64, 3.64], kind: door}
  - {storey: 2, start: [0.0, 0.0], end: [0.0, 1.365], kind: window}
  - {storey: 2, start: [0.0, 1.365], end: [0.0, 2.73], kind: window}
  - {storey: 2, start: [0.0, 2.73], end: [0.0, 3.64], kind: window}
  - {storey: 2, start: [0.0, 1.82], end: [1.365, 1.82], kind: door}
  - {storey: 2, start: [1.365, 1.82], end: [2.275, 1.82], kind: window}
  - {storey: 2, start: [3.185, 1.82], end: [3.64, 1.82], kind: window}
  - {storey: 3, start: [0.91, 0.0], end: [1.365, 0.0], kind: door}
  - {storey: 3, start: [3.64, 0.91], end: [3.64, 2.73], kind: window}
  - {storey: 3, start: [3.64, 2.73], end: [3.64, 3.185], kind: window}
  - {storey: 3, start: [3.64, 3.185], end: [3.64, 3.64], kind: door}
  - {storey: 3, start: [0.0, 3.64], end: [1.82, 3.64], kind: window}
  - {storey: 3, start: [3.185, 3.64], end: [3.64, 3.64], kind: door}
  - {storey: 3, start: [0.0, 0.0], end: [0.0, 1.82], kind: window}
  - {storey: 3, start: [1.82, 1.82], end: [3.64, 1.82], kind: window}
  - {storey: 3, start: [2.73, 0.0], end: [2.73, 1.82], kind: window}
  - {storey: 3, start: [2.73, 1.82], end: [2.73, 2.73], kind: window}
  - {storey: 3, start: [2.73, 3.185], end: [2.73, 3.64], kind: window}
deterioration:
  - {part: roof, damaged: false}
  - {part: gutter, damaged: false}
  - {part: downpipe, damaged: false}
  - {part: exterior_wall, damaged: false}
  - {part: exposed_frame, damaged: false}
  - {part: balcony, damaged: false}
  - {part: balcony_joint, damaged: false}
  - {part: balcony_drain, damaged: true}
  - {part: room_wall, damaged: false}
  - {part: bathroom_wall, damaged: false}
  - {part: room_floor, damaged: false}
  - {part: corridor_floor, damaged: false}
  - {part: underfloor, damaged: false}
