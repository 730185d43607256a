# A made-up house for the book's tests: attics of exactly 1/8 and of 1/5 of the floor, and a wall over the cap.
book: quarter-method-2000
roof: light
storeys:
  - {storey: 1, outline: [[0, 0], [5, 0], [5, 4], [0, 4]]}
  - {storey: 2, outline: [[0, 0], [5, 0], [5, 4], [0, 4]]}
walls:
  - {storey: 1, start: [0, -0.009], end: [2, -0.009], multiplier: 6}
attics:
  - {storey: 1, height: 1.4 m, outline: [[0, 0], [2.5, 0], [2.5, 1], [0, 1]]}
  - {storey: 2, height: 1.4 m, outline: [[0, 0], [2, 0], [2, 2], [0, 2]]}
