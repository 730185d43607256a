# The house of panel_worked.md.
book: ribbed-panel
name: Worked house
methods: [wall_quantity, panel_count, capacity]
roof: ribbed
snow_depth: 80 cm
Z: 0.9
height: 6 m
ground_class: 2
relax_Fe: true

storeys:
  - {storey: 1, outline: [[0, 0], [5.4, 0], [5.4, 3.6], [0, 3.6]]}
  - {storey: 2, outline: [[0, 0], [3.6, 0], [3.6, 3.6], [0, 3.6]]}

eaves:
  - {storey: 1, outline: [[0, -1.2], [3.6, -1.2], [3.6, 0], [0, 0]]}
  - {storey: 2, outline: [[0, 3.6], [3.6, 3.6], [3.6, 4.4], [0, 4.4]], fascia: 100 kg/m}

panels:
  - {name: a, storey: 1, start: [0, 0], end: [0.9, 0], type: W90, anchor: D19, axial: 2 tf}
  - {name: b, storey: 1, start: [0.9, 0], end: [2.25, 0], type: W135, anchor: D19, axial: 3 tf}
  - {name: c, storey: 1, start: [4.5, 0], end: [5.4, 0], type: W90, anchor: φ16}
  - {name: d, storey: 1, start: [0, 3.6], end: [0.9, 3.6], type: W90, anchor: φ16, axial: 1 tf}
  - {name: e, storey: 1, start: [4.5, 3.6], end: [5.4, 3.6], type: W90, anchor: φ19}
  - {name: f, storey: 1, start: [0, 0], end: [0, 0.9], type: W90, anchor: D19, axial: 2 tf}
  - {name: g, storey: 1, start: [0, 2.7], end: [0, 3.6], type: W90, anchor: D16}
  - {name: h, storey: 1, start: [3.6, 0], end: [3.6, 1.8], type: W180, anchor: φ19, axial: 4 tf}
  - {name: i, storey: 1, start: [5.4, 0], end: [5.4, 0.45], type: W45, anchor: φ16}
  - {name: j, storey: 1, start: [5.4, 2.7], end: [5.4, 3.6], type: W90, anchor: D16}
  - {name: m, storey: 1, start: [0.9, 0], end: [0.9, 0.6], type: W60, anchor: φ19}
  - {name: p, storey: 2, start: [0, 0], end: [0.9, 0], type: W90, anchor: φ16, D_class: middle, axial: 1 tf}
  - {name: q, storey: 2, start: [0.9, 0], end: [1.8, 0], type: W90, anchor: φ16, D_class: bottom}
  - {name: r, storey: 2, start: [0, 3.6], end: [0.9, 3.6], type: W90, anchor: φ13, D_class: bottom}
  - {name: s, storey: 2, start: [2.84, 3.6], end: [3.6, 3.6], type: W76, anchor: φ16, D_class: middle}
  - {name: t, storey: 2, start: [0, 0], end: [0, 0.9], type: W90, anchor: φ16, D_class: bottom, stacked_opening: true}
  - {name: u, storey: 2, start: [0, 2.7], end: [0, 3.6], type: W90, anchor: φ16, D_class: middle}
  - {name: v, storey: 2, start: [3.6, 2.7], end: [3.6, 3.6], type: W90, anchor: φ16, D_class: bottom}

junctions:
  - {panel: a, support: f, direction: X, sign: plus, shape: L, bolt: φ13}
  - {panel: d, support: g, direction: X, sign: plus, shape: L, bolt: φ9}
  - {panel: c, support: i, direction: X, sign: minus, shape: L, bolt: φ9}
  - {panel: e, support: j, direction: X, sign: minus, shape: L, bolt: φ13}
  - {panel: f, support: a, direction: Y, sign: plus, shape: L, bolt: φ9}
  - {panel: m, support: a, direction: Y, sign: plus, shape: T, bolt: φ9}
  - {panel: g, support: d, direction: Y, sign: minus, shape: L, bolt: φ13}
  - {panel: j, support: e, direction: Y, sign: minus, shape: L, bolt: φ9}
  - {panel: p, support: t, direction: X, sign: plus, shape: L, bolt: φ13}
  - {panel: r, support: u, direction: X, sign: plus, shape: L, bolt: φ9}
  - {panel: s, support: v, direction: X, sign: minus, shape: L, bolt: φ13}
  - {panel: t, support: p, direction: Y, sign: plus, shape: L, bolt: φ9}
  - {panel: u, support: r, direction: Y, sign: minus, shape: L, bolt: φ13}

joints:
  - {panel: a, neighbour: b, bolt: φ9}
  - {panel: p, neighbour: q, bolt: φ13}
