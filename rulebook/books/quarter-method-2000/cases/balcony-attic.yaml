# A made-up house for the book's tests: a balcony and an attic.
book: quarter-method-2000
name: 試算用住宅 3
roof: light
storeys:
  - {storey: 1, outline: [[0.0, 0.0], [9.1, 0.0], [9.1, 3.64], [6.37, 3.64], [6.37, 5.46], [0.0, 5.46]]}
  - {storey: 2, outline: [[0.0, 0.0], [4.55, 0.0], [4.55, 3.64], [0.0, 3.64]]}
walls:
  - {storey: 1, start: [0.0, 0.0], end: [1.365, 0.0], multiplier: 1.5}
  - {storey: 1, start: [7.28, 0.0], end: [9.1, 0.0], multiplier: 1.0}
  - {storey: 1, start: [3.64, 5.46], end: [5.46, 5.46], multiplier: 1.5}
  - {storey: 1, start: [0.0, 0.0], end: [0.0, 1.82], multiplier: 1.0}
  - {storey: 1, start: [0.0, 3.185], end: [0.0, 5.005], multiplier: 4.0}
  - {storey: 1, start: [0.0, 2.73], end: [0.455, 2.73], multiplier: 2.0}
  - {storey: 1, start: [2.275, 2.73], end: [2.73, 2.73], multiplier: 4.0}
  - {storey: 1, start: [2.73, 2.73], end: [3.185, 2.73], multiplier: 4.0}
  - {storey: 1, start: [3.185, 2.73], end: [4.095, 2.73], multiplier: 0.5}
  - {storey: 1, start: [2.73, 0.0], end: [2.73, 0.91], multiplier: 0.5}
  - {storey: 1, start: [2.73, 0.91], end: [2.73, 1.365], multiplier: 2.5}
  - {storey: 1, start: [2.73, 1.365], end: [2.73, 1.82], multiplier: 1.5}
  - {storey: 1, start: [2.73, 1.82], end: [2.73, 3.185], multiplier: 1.5}
  - {storey: 1, start: [2.73, 4.095], end: [2.73, 5.46], multiplier: 4.0}
  - {storey: 1, start: [0.91, 0.455], end: [2.275, 1.365], multiplier: 6.5}
  - {storey: 1, start: [0.3, 1.6], end: [0.89, 1.6], multiplier: 1.0}
  - {storey: 2, start: [0.0, 0.0], end: [0.91, 0.0], multiplier: 2.0}
  - {storey: 2, start: [1.82, 0.0], end: [2.73, 0.0], multiplier: 6.5}
  - {storey: 2, start: [2.73, 0.0], end: [4.095, 0.0], multiplier: 6.5}
  - {storey: 2, start: [4.55, 0.0], end: [4.55, 1.82], multiplier: 1.0}
  - {storey: 2, start: [4.55, 1.82], end: [4.55, 2.73], multiplier: 0.5}
  - {storey: 2, start: [4.55, 2.73], end: [4.55, 3.64], multiplier: 1.5}
  - {storey: 2, start: [0.91, 3.64], end: [2.275, 3.64], multiplier: 4.0}
  - {storey: 2, start: [2.275, 3.64], end: [4.095, 3.64], multiplier: 4.0}
  - {storey: 2, start: [4.095, 3.64], end: [4.55, 3.64], multiplier: 1.0}
  - {storey: 2, start: [0.0, 1.82], end: [0.0, 2.73], multiplier: 2.5}
  - {storey: 2, start: [0.0, 1.82], end: [0.91, 1.82], multiplier: 2.0}
  - {storey: 2, start: [1.365, 1.82], end: [2.275, 1.82], multiplier: 1.5}
  - {storey: 2, start: [2.275, 1.82], end: [3.185, 1.82], multiplier: 1.0}
  - {storey: 2, start: [3.185, 1.82], end: [4.55, 1.82], multiplier: 6.5}
  - {storey: 2, start: [2.73, 0.0], end: [2.73, 0.91], multiplier: 0.5}
  - {storey: 2, start: [0.91, 0.455], end: [2.275, 1.365], multiplier: 0.5}
  - {storey: 2, start: [0.3, 1.6], end: [1.19, 1.6], multiplier: 2.5}
