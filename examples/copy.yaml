# The copy problem over a gap of 100. The test's recall is the share of the copied digits that are right.
# The state, rank, batch and carry bias are the paper's. The paper has RMSProp at 0.001, one-hot inputs, the reset gate
# before the product, and 100,000 sequences.
task: tag
model: lowrank-gru
train: generated:copy
test: generated:copy
epochs: 7
set:
  copy.gap: 100
  stack.bidirectional: false
  hidden: 128
  rank: 50
  diagonal: true
  carry-bias: 4
  embedding: 16
  characters: false
  crf: false
  word-dropout: 0
  rare-word-dropout: 0
  input-dropout: 0
  output-dropout: 0
  train: {rate: 0.005, batch: 20, clip: 1, dev-share: 0.02}
