# A site with every kind of object. The pinned data folder was made with it, so it never changes.
format: 1
site: {name: Sample field, cycle: 1m, shifts: ["08:00", "20:00"]}
history: {interval: 30m, keep: 36500d}
channels: {c: {host: 127.0.0.1, port: 1502, timeout: 500ms}}

meters:
  F:
    channel: c
    order: ABCD
    manufacturer: Acme
    serialNumber: A-17
    verifiedUntil: 2026-02-27
    signals:
      total: {holding: 0, type: uint32, scale: 0.001, unit: t, error: {relative: 0.25}, counter: {maxRate: 400}}
      rate: {holding: 2, type: float32, unit: t/h, range: [0, 400], error: {relative: 0.25}}
  W:
    channel: c
    unitId: 2
    order: ABCD
    signals:
      cut: {input: 0, type: float32, unit: "%", error: {absolute: 1}, alarms: {high: 90}}
      spare: {input: 2, type: float32, unit: "%", error: {absolute: 2}}
  E:
    channel: c
    unitId: 3
    order: ABCD
    signals:
      total: {holding: 0, type: uint32, scale: 0.001, unit: m3, error: {relative: 0.15}, counter: {maxRate: 500}}
      density: {holding: 2, type: float32, unit: kg/m3, error: {absolute: 0.3}}
  S:
    channel: c
    unitId: 4
    order: ABCD
    signals:
      liquid: {holding: 0, type: float32, unit: m3/h, error: {relative: 0.5}}
      cut: {holding: 2, type: float32, unit: "%", error: {absolute: 1}}
      gas: {holding: 4, type: float32, unit: m3/h, error: {relative: 1}}
  G:
    channel: c
    unitId: 5
    order: ABCD
    signals:
      well: {holding: 0, type: float32, unit: m3/h, error: {relative: 1}}
      dp: {holding: 2, type: float32, unit: kPa, error: {relative: 0.2}}
      sales: {holding: 4, type: float32, unit: m3/h, error: {relative: 0.5}}
  P:
    channel: c
    unitId: 6
    order: ABCD
    signals:
      position: {holding: 0, type: uint16}
      select: {holding: 1, type: uint16, writable: true}
      level: {holding: 2, type: float32, unit: mm, error: {absolute: 2}}
      pump: {coil: 0, history: true}

lines:
  L1:
    name: Inlet
    method: mass
    uncertaintyLimit: 6
    inputs:
      mass: F.total
      massRate: F.rate
      waterVolumeFraction: {signals: [W.cut, W.spare], maxDeviation: 5}
      oilDensity: {value: 800, error: {absolute: 0.5}}
      waterDensity: {value: 1000, error: {absolute: 0.5}}
  L2:
    method: volume
    inputs:
      volumeRate: S.liquid
      waterVolumeFraction: S.cut
      oilDensity: {value: 800, error: {absolute: 2}}
      waterDensity: {value: 1000, error: {absolute: 2}}
  L3:
    method: custody
    inputs:
      volume: E.total
      density: E.density
      temperature: {value: 20, error: {absolute: 0.2}}
      pressure: {value: 1, error: {absolute: 0.01}}
      waterMassFraction: {value: 0.5, error: {absolute: 0.05}}
      waterDensity: {value: 1000, error: {absolute: 1}}
  G1: {method: gas, inputs: {standardVolumeRate: S.gas}}
  G2: {method: gas, inputs: {standardVolumeRate: G.well}}
  G3:
    method: wetGas
    inputs:
      differentialPressure: G.dp
      pipeDiameter: 0.1
      throatDiameter: 0.06
      pressure: {value: 5.898675, error: {absolute: 0.01}}
      gasDensity: {value: 50, error: {relative: 0.5}}
      liquidDensity: {value: 800, error: {absolute: 5}}
      liquidToGasMassRatio: {value: 0.5, error: {relative: 10}}
      gasStandardDensity: {value: 0.8, error: {relative: 0.3}}
  G4: {method: gas, inputs: {standardVolumeRate: G.sales}}

skids:
  S1: {lines: [L1, L3]}

wells:
  W1: {line: L1, gasLine: G2}
  W2: {gasLine: G3}
  A: {}
  B: {inputs: {oilDensity: {value: 900, error: {absolute: 0.5}}}}

testUnits:
  U: {line: L2, gasLine: G1, position: P.position, select: P.select, stabilise: 10m, measure: 4h, switchTimeout: 5m, wells: {1: A, 2: B}}

allocations:
  X: {quantity: standardVolume, sources: [W1, W2], references: {sales: G4}, imbalanceLimit: 3}

tanks:
  T:
    method: static
    table: tank.csv
    inputs:
      level: P.level
      productTemperature: {value: 20, error: {absolute: 0.2}}
      density: {value: 850, error: {absolute: 0.5}}
      waterVolumeFraction: {value: 0.5, error: {absolute: 0.05}}
      waterDensity: {value: 1000, error: {absolute: 1}}
      tankRelativeError: 0.1
