# A made-up house for the book's tests: an attic that is high enough to be a storey.
book: quarter-method-2000
roof: light
storeys:
  - {storey: 1, outline: [[0, 0], [5, 0], [5, 4], [0, 4]]}
walls:
  - {storey: 1, start: [0, 0], end: [2, 0], multiplier: 2}
attics:
  - {storey: 1, height: 1.41 m, outline: [[0, 0], [2, 0], [2, 2], [0, 2]]}
