# A made-up house for the book's tests: soft ground, and an upper storey of half the area.
book: quarter-method-2025
height: 7.35 m
C0: 0.3
single_storey_weight: 2 kN/m2
storeys:
  - {storey: 1, outline: [[0, 0], [10, 0], [10, 10], [0, 10]], carried_weight: 411.61 kN}
  - {storey: 2, outline: [[0, 0], [5, 0], [5, 10], [0, 10]], carried_weight: 137.52 kN}
walls:
  - {storey: 1, start: [0, 0], end: [2, 0], multiplier: 8}
