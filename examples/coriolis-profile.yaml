# A device profile: the register map of a made-up Coriolis meter, for any number of meters to share.
manufacturer: Example
model: Coriolis 100
order: CDAB
status: {holding: 8, badMask: 0x0003}
signals:
  massTotal: {holding: 0, type: uint32, scale: 0.001, unit: t, error: {relative: 0.25}, counter: {maxRate: 400}}
  massRate: {holding: 2, type: float32, unit: t/h, range: [0, 400], error: {relative: 0.25}}
  density: {holding: 4, type: float32, unit: kg/m3, error: {absolute: 1}}
  temperature: {holding: 6, type: float32, unit: degC, error: {absolute: 0.5}}
