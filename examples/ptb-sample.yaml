# PaLM brackets the Penn Treebank's free sample, having learned from its words alone.
task: bracket
model: palm
train: ${data}/ptb-sample
epochs: 6
set:
  train.test-share: 0.1
