# CRvNN finds ListOps's structure with no trees. It trains on short expressions, and is scored on
# those of up to 100 tokens.
task: classify
model: crvnn
train: generated:listops
test: ${data}/listops/test_d20s.tsv.gz
epochs: 4
set:
  listops.expressions: 120000
  listops.longest: 16
  max-tokens: 100
  tokenizer: whitespace
  embedding: 32
  hidden: 48
  expansion: 2
  transition-features: 8
  word-dropout: 0
  input-dropout: 0
  output-dropout: 0
  cell-dropout: 0
  train: {rate: 0.003, warmup: 100, batch: 64, clip: 1, dev-share: 0.01}
