# For 'espalier online': the next day's share price, from the five days before it.
# The rate was chosen on the first 1,000 rows.
task: regress
model: ef-lstm
train: ${data}/alcoa/AA.csv.gz
set:
  features: Adj Close
  change: false
  window: 5
  hidden: 5
  pooling: mean
  train.optimizer: sgd
  train.rate: 0.03
