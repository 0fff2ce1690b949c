# Trains the tree LSTM of sst.yaml, and then tree communication on top of it.
task: tree-label
model: tcm
train: ${data}/sst/train.txt.gz
dev: ${data}/sst/dev.txt.gz
test: ${data}/sst/test.txt.gz
epochs: 2
set:
  input-dropout: 0.5
  tcm.steps: 4
  train.pretrain-epochs: 5
