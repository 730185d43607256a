# A made-up house for the book's tests: values that lie exactly on a limit.
book: quarter-method-2000
name: 境界条件の試算
roof: light
storeys:
  - {storey: 1, outline: [[0, 0], [8, 0], [8, 5], [0, 5]]}
walls:
  - {storey: 1, start: [1, 2.5], end: [3, 2.5], multiplier: 1}
  - {storey: 1, start: [2, 0], end: [2, 1.1], multiplier: 1}
  - {storey: 1, start: [8, 0], end: [8, 3.3], multiplier: 1}
