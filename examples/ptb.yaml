# A word-level language model of the Penn Treebank.
task: language-model
model: lstm
train: ${data}/ptb-lm/ptb.train.txt.gz
dev: ${data}/ptb-lm/ptb.valid.txt.gz
test: ${data}/ptb-lm/ptb.test.txt.gz
epochs: 4
set:
  train.rate: 0.005
