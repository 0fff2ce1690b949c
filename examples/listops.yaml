# A tree LSTM that follows ListOps's given trees. It trains on short expressions and scores on all.
task: classify
model: tree-lstm
train: generated:listops
test: ${data}/listops/test_d20s.tsv.gz
epochs: 10
set:
  listops.expressions: 100000
  listops.longest: 30
  tokenizer: whitespace
  embedding: 32
  hidden: 64
  word-dropout: 0
  input-dropout: 0
  output-dropout: 0
  train.rate: 0.01
  train.batch: 64
  train.dev-share: 0.03
