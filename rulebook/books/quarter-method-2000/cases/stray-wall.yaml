# A made-up house for the book's tests: a wall 20 mm outside its storey.
book: quarter-method-2000
roof: light
storeys:
  - {storey: 1, outline: [[0, 0], [5, 0], [5, 4], [0, 4]]}
walls:
  - {storey: 1, start: [0, -0.02], end: [2, -0.02], multiplier: 2}
