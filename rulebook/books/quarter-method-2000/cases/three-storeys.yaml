# A made-up house for the book's tests: one storey too many.
book: quarter-method-2000
roof: light
storeys:
  - {storey: 1, outline: [[0, 0], [5, 0], [5, 4], [0, 4]]}
  - {storey: 2, outline: [[0, 0], [5, 0], [5, 4], [0, 4]]}
  - {storey: 3, outline: [[0, 0], [5, 0], [5, 4], [0, 4]]}
walls:
  - {storey: 1, start: [0, 0], end: [2, 0], multiplier: 2}
