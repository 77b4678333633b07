# Three years of an invented economy, from three tables of flows in one file. See docs/economies.md.
name: economy
description: The growth rate that an economy could sustain when its workers consume, by year.

network:
  type: file
  path: networks/flows.csv
  cells: [[A2:G8], [A11:G17], [A20:G26]]
  label: [2010, 2015, 2020]
  together: [cells, label]
  output-row: Output
  wages: Wages
  consumption: Households

columns: {rate: rho - 1}
figures: [{name: rate, x: label, y: rate, x-label: year, y-label: growth rate}]
