# For the book's examples: a storey too many.
book: ribbed-panel
approved: yes
built: 1985
roof: ribbed
snow_depth: 0 m
Z: 1.0
storeys:
  - {storey: 1, outline: [[0, 0], [9, 0], [9, 6], [0, 6]]}
  - {storey: 2, outline: [[0, 0], [9, 0], [9, 6], [0, 6]]}
  - {storey: 3, outline: [[0, 0], [9, 0], [9, 6], [0, 6]]}
