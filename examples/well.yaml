# One well on a volume line, with its signals from a table.
format: 1
site: {name: Well}
channels:
  pad: {type: tcp, host: 127.0.0.1, port: 1502, timeout: 500ms}
meters:
  RTU-1: {channel: pad, order: ABCD, signalsFrom: signals.csv}
lines:
  L1:
    method: volume
    inputs:
      volumeRate: RTU-1.volumeRate
      waterVolumeFraction: RTU-1.waterCut
      oilDensity: {value: 880, error: {absolute: 0.5}}
      waterDensity: {value: 1060, error: {absolute: 0.5}}
wells:
  W1: {line: L1}
