# Treated oil by GOST 26976, with water and salts from the laboratory.
format: 1
site: {name: Export}
channels:
  pad: {type: tcp, host: 127.0.0.1, port: 1502, timeout: 500ms}
meters:
  FT-1:
    channel: pad
    order: ABCD
    signals:
      total: {holding: 0, type: float64, unit: m3, error: {relative: 0.15}, counter: {maxRate: 500}}
      density: {holding: 4, type: float32, unit: kg/m3, error: {absolute: 0.3}}
      temperature: {holding: 6, type: float32, unit: degC, error: {absolute: 0.2}}
      pressure: {holding: 8, type: float32, unit: MPa, error: {absolute: 0.01}}
lines:
  L1:
    method: custody
    meterFactor: [[50, 1.0012], [400, 0.9996]]
    inputs:
      volume: FT-1.total
      density: FT-1.density
      temperature: FT-1.temperature
      pressure: FT-1.pressure
      waterMassFraction: {value: 0.3, error: {absolute: 0.036}, samplingError: {absolute: 0.02}}
      waterDensity: {value: 1050, error: {absolute: 1}}
      saltConcentration: {value: 80, error: {absolute: 6}}
