# CRvNN finds ListOps's structure with no trees. It trains on short expressions, and is scored on
# those of up to 100 tokens.
task: classify
model: crvnn
train: generated:listops
test: ${data}/listops/test_d20s.tsv.gz
epochs: 10
set:
  listops.expressions: 120000
  listops.longest: 14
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
  halt-penalty: 0 # It fixes the trees before the task can shape them.
  train: {rate: 0.004, warmup: 100, batch: 64, clip: 1, dev-share: 0.01}
