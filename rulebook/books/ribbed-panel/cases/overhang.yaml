# For the book's examples: an upper storey that reaches beyond the ground storey.
book: ribbed-panel
approved: yes
built: 1985
roof: ribbed
snow_depth: 0 m
Z: 1.0
storeys:
  - {storey: 1, outline: [[0, 0], [9, 0], [9, 6], [0, 6]]}
  - {storey: 2, outline: [[0, 0], [9, 0], [9, 7], [0, 7]]}
