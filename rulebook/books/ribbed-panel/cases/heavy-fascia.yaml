# For the book's examples: a fascia over 125 kg/m.
book: ribbed-panel
approved: yes
built: 1985
roof: ribbed
snow_depth: 0 m
Z: 1.0
storeys:
  - {storey: 1, outline: [[0, 0], [9, 0], [9, 6], [0, 6]]}
eaves:
  - {storey: 1, outline: [[0, 6], [9, 6], [9, 7], [0, 7]], fascia: 126 kg/m}
