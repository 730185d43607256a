# For the book's examples: a house that is too old for the exemption.
book: ribbed-panel
approved: yes
built: 1980
roof: ribbed
snow_depth: 0 m
Z: 1.0
storeys:
  - {storey: 1, outline: [[0, 0], [9, 0], [9, 6], [0, 6]]}
