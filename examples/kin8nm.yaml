# For 'espalier online': a robot arm's distance from its target, from its eight angles.
# The rate was chosen on the first 1,000 rows.
task: regress
model: ef-lstm
train: ${data}/regression/kin8nm.arff.gz
set:
  window: 1
  hidden: 8
  pooling: mean
  train.optimizer: sgd
  train.rate: 0.01
