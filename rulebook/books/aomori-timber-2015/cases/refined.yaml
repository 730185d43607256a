# A made-up house for the book's tests: the refined method, with an overhang.
book: aomori-timber-2015
name: 試算用住宅 6
stage: diagnosis
structure: conventional
required_strength: refined
weight: light
Z: 0.9
soft_ground: false
snow_depth: 2.2 m
foundation: I
joint: I
storeys:
  - {storey: 1, outline: [[0.0, 0.0], [7.28, 0.0], [7.28, 9.1], [0.0, 9.1]], height: 2.8 m, floor_above: II}
  - {storey: 2, outline: [[-0.91, 0.0], [4.55, 0.0], [4.55, 9.1], [-0.91, 9.1]], height: 2.8 m, floor_above: II, void_length: 4 m}
balconies:
  - {storey: 2, outline: [[0.0, -0.91], [3.64, -0.91], [3.64, 0.0], [0.0, 0.0]]}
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
  - {storey: 1, start: [0.0, 0.0], end: [1.365, 0.0], type: い}
  - {storey: 1, start: [1.365, 0.0], end: [3.185, 0.0], type: ち}
  - {storey: 1, start: [5.005, 0.0], end: [6.37, 0.0], type: ち}
  - {storey: 1, start: [6.37, 0.0], end: [6.825, 0.0], type: い}
  - {storey: 1, start: [6.825, 0.0], end: [7.28, 0.0], type: い, joint: I, foundation: I}
  - {storey: 1, start: [7.28, 0.0], end: [7.28, 1.82], type: い}
  - {storey: 1, start: [7.28, 1.82], end: [7.28, 3.64], type: ほ}
  - {storey: 1, start: [7.28, 4.095], end: [7.28, 4.55], type: い}
  - {storey: 1, start: [7.28, 5.46], end: [7.28, 7.28], type: い}
  - {storey: 1, start: [7.28, 7.28], end: [7.28, 8.19], type: い}
  - {storey: 1, start: [7.28, 8.19], end: [7.28, 9.1], type: ほ}
  - {storey: 1, start: [0.0, 9.1], end: [0.455, 9.1], type: い, joint: I, foundation: I}
  - {storey: 1, start: [2.275, 9.1], end: [3.64, 9.1], type: ち}
  - {storey: 1, start: [5.46, 9.1], end: [7.28, 9.1], type: い}
  - {storey: 1, start: [0.0, 0.0], end: [0.0, 1.365], type: い}
  - {storey: 1, start: [0.0, 1.365], end: [0.0, 2.275], type: い}
  - {storey: 1, start: [0.0, 2.275], end: [0.0, 2.73], type: ほ}
  - {storey: 1, start: [0.0, 2.73], end: [0.0, 4.55], type: い}
  - {storey: 1, start: [0.0, 4.55], end: [0.0, 5.005], type: い}
  - {storey: 1, start: [0.0, 5.005], end: [0.0, 5.915], type: い}
  - {storey: 1, start: [0.0, 5.915], end: [0.0, 6.825], type: い}
  - {storey: 1, start: [0.0, 6.825], end: [0.0, 7.735], type: い}
  - {storey: 1, start: [0.0, 4.55], end: [1.82, 4.55], type: ち}
  - {storey: 1, start: [1.82, 4.55], end: [3.64, 4.55], type: ほ}
  - {storey: 1, start: [3.64, 4.55], end: [4.55, 4.55], type: ち}
  - {storey: 1, start: [2.73, 0.0], end: [2.73, 1.365], type: ほ}
  - {storey: 1, start: [2.73, 1.365], end: [2.73, 2.275], type: ち}
  - {storey: 1, start: [2.73, 2.275], end: [2.73, 3.185], type: い}
  - {storey: 1, start: [2.73, 3.185], end: [2.73, 4.095], type: ち}
  - {storey: 1, start: [2.73, 4.095], end: [2.73, 5.005], type: ほ}
  - {storey: 1, start: [2.73, 5.005], end: [2.73, 5.915], type: い}
  - {storey: 1, start: [2.73, 7.28], end: [2.73, 9.1], type: い}
  - {storey: 1, start: [0.0, 2.275], end: [0.91, 2.275], type: い}
  - {storey: 1, start: [2.73, 2.275], end: [3.64, 2.275], type: い, joint: I, foundation: I}
  - {storey: 1, start: [3.64, 2.275], end: [4.55, 2.275], type: ほ}
  - {storey: 1, start: [0.91, 0.455], end: [2.275, 1.365], type: い}
  - {storey: 1, start: [0.3, 1.6], end: [0.9, 1.6], type: ち}
  - {storey: 2, start: [-0.91, 0.0], end: [-0.455, 0.0], type: ほ}
  - {storey: 2, start: [-0.455, 0.0], end: [0.0, 0.0], type: い}
  - {storey: 2, start: [0.0, 0.0], end: [1.82, 0.0], type: ほ}
  - {storey: 2, start: [1.82, 0.0], end: [2.73, 0.0], type: ち}
  - {storey: 2, start: [4.55, 0.0], end: [4.55, 1.365], type: ほ, joint: I, foundation: I}
  - {storey: 2, start: [4.55, 1.365], end: [4.55, 2.73], type: い}
  - {storey: 2, start: [4.55, 2.73], end: [4.55, 3.64], type: い}
  - {storey: 2, start: [4.55, 3.64], end: [4.55, 5.46], type: ほ}
  - {storey: 2, start: [4.55, 5.46], end: [4.55, 6.37], type: い}
  - {storey: 2, start: [4.55, 6.37], end: [4.55, 7.28], type: い, joint: I, foundation: I}
  - {storey: 2, start: [4.55, 7.28], end: [4.55, 9.1], type: い}
  - {storey: 2, start: [-0.91, 9.1], end: [0.455, 9.1], type: ほ}
  - {storey: 2, start: [0.455, 9.1], end: [1.82, 9.1], type: ほ}
  - {storey: 2, start: [1.82, 9.1], end: [3.64, 9.1], type: い}
  - {storey: 2, start: [3.64, 9.1], end: [4.55, 9.1], type: ち}
  - {storey: 2, start: [-0.91, 0.91], end: [-0.91, 2.275], type: い}
  - {storey: 2, start: [-0.91, 3.185], end: [-0.91, 3.64], type: い}
  - {storey: 2, start: [-0.91, 3.64], end: [-0.91, 5.005], type: ほ}
  - {storey: 2, start: [-0.91, 5.005], end: [-0.91, 6.825], type: い}
  - {storey: 2, start: [-0.91, 7.735], end: [-0.91, 8.645], type: い}
  - {storey: 2, start: [-0.91, 8.645], end: [-0.91, 9.1], type: い}
  - {storey: 2, start: [0.91, 4.55], end: [1.365, 4.55], type: い}
  - {storey: 2, start: [1.365, 4.55], end: [1.82, 4.55], type: ほ}
  - {storey: 2, start: [1.82, 4.55], end: [2.73, 4.55], type: い}
  - {storey: 2, start: [2.73, 4.55], end: [3.64, 4.55], type: い, joint: I, foundation: I}
  - {storey: 2, start: [3.64, 4.55], end: [4.55, 4.55], type: い}
  - {storey: 2, start: [2.73, 0.0], end: [2.73, 1.82], type: ほ}
  - {storey: 2, start: [2.73, 1.82], end: [2.73, 2.275], type: い}
  - {storey: 2, start: [2.73, 2.275], end: [2.73, 3.185], type: ち}
  - {storey: 2, start: [2.73, 3.185], end: [2.73, 3.64], type: い}
  - {storey: 2, start: [2.73, 3.64], end: [2.73, 5.46], type: ち}
  - {storey: 2, start: [2.73, 6.825], end: [2.73, 7.735], type: ほ}
  - {storey: 2, start: [2.73, 8.645], end: [2.73, 9.1], type: ほ}
  - {storey: 2, start: [0.0, 2.275], end: [1.82, 2.275], type: ほ}
  - {storey: 2, start: [0.91, 0.455], end: [2.275, 1.365], type: ほ}
  - {storey: 2, start: [0.3, 1.6], end: [1.19, 1.6], type: い}
openings:
  - {storey: 1, start: [3.185, 0.0], end: [4.095, 0.0], kind: door}
  - {storey: 1, start: [7.28, 3.64], end: [7.28, 4.095], kind: door}
  - {storey: 1, start: [0.455, 9.1], end: [1.365, 9.1], kind: door}
  - {storey: 1, start: [1.365, 9.1], end: [2.275, 9.1], kind: window}
  - {storey: 1, start: [3.64, 9.1], end: [5.46, 9.1], kind: window}
  - {storey: 1, start: [0.0, 7.735], end: [0.0, 8.645], kind: window}
  - {storey: 1, start: [0.0, 8.645], end: [0.0, 9.1], kind: window}
  - {storey: 1, start: [0.91, 2.275], end: [2.73, 2.275], kind: window}
  - {storey: 2, start: [2.73, 0.0], end: [3.64, 0.0], kind: door}
  - {storey: 2, start: [-0.91, 0.0], end: [-0.91, 0.91], kind: door}
  - {storey: 2, start: [-0.91, 2.275], end: [-0.91, 3.185], kind: window}
  - {storey: 2, start: [-0.91, 6.825], end: [-0.91, 7.735], kind: window}
  - {storey: 2, start: [2.73, 5.46], end: [2.73, 6.825], kind: window}
deterioration:
  - {part: roof, damaged: true}
  - {part: gutter, damaged: true}
  - {part: downpipe, damaged: true}
  - {part: exterior_wall, damaged: false}
  - {part: exposed_frame, damaged: true}
  - {part: balcony, damaged: true}
  - {part: balcony_joint, damaged: true}
  - {part: balcony_drain, damaged: true}
  - {part: room_wall, damaged: false}
  - {part: bathroom_wall, damaged: false}
  - {part: room_floor, damaged: false}
  - {part: corridor_floor, damaged: false}
  - {part: underfloor, damaged: false}
