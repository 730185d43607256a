# For the book's examples: a roof wider than the ground floor, D16 above, a 3W under a W90, and stacked openings.
book: ribbed-panel
methods: [wall_quantity, panel_count]
roof: ribbed
snow_depth: 2 m
Z: 1.0
reduce_for_eaves: yes
storeys:
  - {storey: 1, outline: [[0, 0], [3.6, 0], [3.6, 3.6], [0, 3.6]]}
  - {storey: 2, outline: [[0, 0], [3.6, 0], [3.6, 3.6], [0, 3.6]]}
eaves:
  - {storey: 2, outline: [[0, -1.2], [3.6, -1.2], [3.6, 0], [0, 0]]}
panels:
  - {name: a, storey: 1, start: [0, 0], end: [2.7, 0], type: 3W, anchor: D19}
  - {name: b, storey: 1, start: [0, 3.6], end: [0.9, 3.6], type: W90, anchor: D19}
  - {name: c, storey: 1, start: [0, 0], end: [0, 0.9], type: W90, anchor: D19}
  - {name: d, storey: 1, start: [3.6, 2.7], end: [3.6, 3.6], type: W90, anchor: D19}
  - {name: p, storey: 2, start: [0, 0], end: [0.9, 0], type: W90, anchor: D16, D_class: bottom}
  - {name: q, storey: 2, start: [0, 3.6], end: [0.9, 3.6], type: W90, anchor: D16, D_class: bottom}
  - {name: r, storey: 2, start: [2.7, 3.6], end: [3.6, 3.6], type: W90, anchor: D16, D_class: bottom, stacked_opening: yes}
  - {name: s, storey: 2, start: [0, 0], end: [0, 2.7], type: 3W, anchor: D16}
  - {name: t, storey: 2, start: [3.6, 2.7], end: [3.6, 3.6], type: W90, anchor: D16, D_class: bottom}
junctions:
  - {panel: t, support: r, direction: Y, sign: minus, shape: L, bolt: φ13}
  - {panel: r, support: t, direction: X, sign: minus, shape: L, bolt: φ13}
