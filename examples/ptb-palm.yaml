# PaLM on the Penn Treebank. With --model lstm --set stack.layers=2, this is the same network
# without span attention.
task: language-model
model: palm
train: ${data}/ptb-lm/ptb.train.txt.gz
dev: ${data}/ptb-lm/ptb.valid.txt.gz
test: ${data}/ptb-lm/ptb.test.txt.gz
epochs: 3
set:
  embedding: 128
  hidden: 128
  input-dropout: 0.1
  output-dropout: 0.1
  train.rate: 0.006
