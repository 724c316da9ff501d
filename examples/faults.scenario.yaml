# skidgate simulate skid.yaml --scenario faults.scenario.yaml
lines:
  L1: {oilRate: 80, waterRate: 55}
faults:
  - {meter: FT-2, kind: silence, from: 20s, for: 10s, every: 60s}
  - {meter: FT-1, kind: wrongLength, probability: 0.05}
  - {meter: FT-1, signal: massTotal, kind: glitch, from: 15s}
