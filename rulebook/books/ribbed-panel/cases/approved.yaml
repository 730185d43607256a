# For the book's examples: an approved house, which needs no panels.
book: ribbed-panel
approved: yes
built: 1985
roof: ribbed
snow_depth: 0 m
Z: 1.0
storeys:
  - {storey: 1, outline: [[0, 0], [9, 0], [9, 6], [0, 6]]}
