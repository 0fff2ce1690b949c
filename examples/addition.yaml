# The addition problem over 200 steps. Always answering 1 has a mean squared error of 1/6.
task: regress
model: lowrank-gru
train: generated:addition
test: generated:addition
epochs: 2
set:
  addition.steps: 200
  addition.sequences: 8000
  hidden: 64
  rank: 16
  diagonal: false
  carry-bias: 4
  train.batch: 20
  train.rate: 0.01
  train.clip: 1
  train.dev-share: 0.05
