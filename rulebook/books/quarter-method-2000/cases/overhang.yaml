# A made-up house for the book's tests: an overhang.
book: quarter-method-2000
name: 試算用住宅 6
roof: light
storeys:
  - {storey: 1, outline: [[0.0, 0.0], [7.28, 0.0], [7.28, 9.1], [0.0, 9.1]]}
  - {storey: 2, outline: [[-0.91, 0.0], [4.55, 0.0], [4.55, 9.1], [-0.91, 9.1]]}
balconies:
  - {storey: 2, outline: [[0.0, -0.91], [3.64, -0.91], [3.64, 0.0], [0.0, 0.0]]}
walls:
  - {storey: 1, start: [2.73, 0.0], end: [4.095, 0.0], multiplier: 4.0}
  - {storey: 1, start: [4.095, 0.0], end: [4.55, 0.0], multiplier: 6.5}
  - {storey: 1, start: [4.55, 0.0], end: [5.915, 0.0], multiplier: 6.5}
  - {storey: 1, start: [5.915, 0.0], end: [7.28, 0.0], multiplier: 1.0}
  - {storey: 1, start: [7.28, 0.0], end: [7.28, 1.82], multiplier: 4.0}
  - {storey: 1, start: [7.28, 1.82], end: [7.28, 2.73], multiplier: 2.0}
  - {storey: 1, start: [7.28, 2.73], end: [7.28, 3.185], multiplier: 1.5}
  - {storey: 1, start: [7.28, 4.095], end: [7.28, 5.915], multiplier: 0.5}
  - {storey: 1, start: [7.28, 7.28], end: [7.28, 9.1], multiplier: 1.0}
  - {storey: 1, start: [2.275, 9.1], end: [4.095, 9.1], multiplier: 4.0}
  - {storey: 1, start: [4.095, 9.1], end: [5.46, 9.1], multiplier: 4.0}
  - {storey: 1, start: [0.0, 1.365], end: [0.0, 3.185], multiplier: 0.5}
  - {storey: 1, start: [0.0, 3.185], end: [0.0, 4.095], multiplier: 2.0}
  - {storey: 1, start: [0.0, 4.095], end: [0.0, 5.46], multiplier: 2.5}
  - {storey: 1, start: [1.82, 4.55], end: [2.275, 4.55], multiplier: 1.0}
  - {storey: 1, start: [2.73, 1.82], end: [2.73, 3.185], multiplier: 2.0}
  - {storey: 1, start: [2.73, 4.095], end: [2.73, 4.55], multiplier: 4.0}
  - {storey: 1, start: [2.73, 4.55], end: [2.73, 6.37], multiplier: 2.0}
  - {storey: 1, start: [2.73, 7.28], end: [2.73, 7.735], multiplier: 4.0}
  - {storey: 1, start: [2.73, 7.735], end: [2.73, 8.19], multiplier: 0.5}
  - {storey: 1, start: [2.73, 8.19], end: [2.73, 9.1], multiplier: 1.0}
  - {storey: 1, start: [0.0, 2.275], end: [1.365, 2.275], multiplier: 0.5}
  - {storey: 1, start: [1.365, 2.275], end: [2.73, 2.275], multiplier: 1.5}
  - {storey: 1, start: [3.64, 2.275], end: [4.55, 2.275], multiplier: 2.5}
  - {storey: 1, start: [0.91, 0.455], end: [2.275, 1.365], multiplier: 0.5}
  - {storey: 1, start: [0.3, 1.6], end: [1.2, 1.6], multiplier: 1.0}
  - {storey: 2, start: [-0.91, 0.0], end: [0.0, 0.0], multiplier: 2.5}
  - {storey: 2, start: [0.0, 0.0], end: [1.82, 0.0], multiplier: 4.0}
  - {storey: 2, start: [1.82, 0.0], end: [2.73, 0.0], multiplier: 1.0}
  - {storey: 2, start: [2.73, 0.0], end: [3.64, 0.0], multiplier: 1.0}
  - {storey: 2, start: [3.64, 0.0], end: [4.55, 0.0], multiplier: 1.5}
  - {storey: 2, start: [4.55, 0.0], end: [4.55, 0.91], multiplier: 4.0}
  - {storey: 2, start: [4.55, 0.91], end: [4.55, 1.82], multiplier: 1.0}
  - {storey: 2, start: [4.55, 2.73], end: [4.55, 4.55], multiplier: 2.5}
  - {storey: 2, start: [4.55, 4.55], end: [4.55, 5.005], multiplier: 2.5}
  - {storey: 2, start: [4.55, 5.005], end: [4.55, 5.46], multiplier: 6.5}
  - {storey: 2, start: [4.095, 9.1], end: [4.55, 9.1], multiplier: 2.0}
  - {storey: 2, start: [-0.91, 0.455], end: [-0.91, 2.275], multiplier: 6.5}
  - {storey: 2, start: [-0.91, 4.095], end: [-0.91, 5.915], multiplier: 1.0}
  - {storey: 2, start: [-0.91, 7.28], end: [-0.91, 8.19], multiplier: 1.0}
  - {storey: 2, start: [0.0, 4.55], end: [1.82, 4.55], multiplier: 4.0}
  - {storey: 2, start: [1.82, 4.55], end: [3.64, 4.55], multiplier: 2.5}
  - {storey: 2, start: [2.73, 0.0], end: [2.73, 1.82], multiplier: 4.0}
  - {storey: 2, start: [2.73, 1.82], end: [2.73, 3.185], multiplier: 1.0}
  - {storey: 2, start: [2.73, 5.005], end: [2.73, 5.915], multiplier: 2.0}
  - {storey: 2, start: [2.73, 5.915], end: [2.73, 6.37], multiplier: 4.0}
  - {storey: 2, start: [2.73, 6.37], end: [2.73, 8.19], multiplier: 1.0}
  - {storey: 2, start: [0.0, 2.275], end: [0.91, 2.275], multiplier: 6.5}
  - {storey: 2, start: [0.91, 2.275], end: [1.365, 2.275], multiplier: 1.5}
  - {storey: 2, start: [2.73, 2.275], end: [4.55, 2.275], multiplier: 1.0}
  - {storey: 2, start: [0.91, 0.455], end: [2.275, 1.365], multiplier: 2.5}
  - {storey: 2, start: [0.3, 1.6], end: [1.19, 1.6], multiplier: 2.5}
