# The baseline for listops-crvnn.yaml: an LSTM that trains on expressions as long as the scored ones.
task: classify
model: lstm
train: generated:listops
test: ${data}/listops/test_d20s.tsv.gz
epochs: 4
set:
  listops.expressions: 120000
  listops.longest: 100
  max-tokens: 100
  tokenizer: whitespace
  embedding: 32
  hidden: 128
  stack.bidirectional: false
  pooling: last
  word-dropout: 0
  input-dropout: 0
  output-dropout: 0
  train: {rate: 0.003, warmup: 100, batch: 64, clip: 1, dev-share: 0.01}
