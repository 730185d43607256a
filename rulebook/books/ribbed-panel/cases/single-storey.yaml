# For the book's examples: one storey of 12.96 m² without eaves.
book: ribbed-panel
methods: [wall_quantity]
roof: ribbed
snow_depth: 0 m
Z: 1.0
reduce_for_eaves: yes
storeys:
  - {storey: 1, outline: [[0, 0], [3.6, 0], [3.6, 3.6], [0, 3.6]]}
panels:
  - {name: a, storey: 1, start: [0, 0], end: [0.9, 0], type: W90, anchor: φ13}
  - {name: b, storey: 1, start: [0, 3.6], end: [0.9, 3.6], type: W90, anchor: D19}
  - {name: c, storey: 1, start: [0, 0], end: [0, 0.9], type: W90, anchor: D19}
  - {name: d, storey: 1, start: [3.6, 0], end: [3.6, 0.9], type: W90, anchor: D19}
