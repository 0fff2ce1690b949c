# For 'espalier online': the action on an aircraft's elevators, from its 18 readings.
# The rate was chosen on the first 1,000 rows.
task: regress
model: ef-lstm
train: ${data}/regression/elevators.arff.gz
set:
  window: 1
  hidden: 18
  pooling: mean
  train.optimizer: sgd
  train.rate: 0.03
