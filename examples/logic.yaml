# Logical inference with no trees: scores on 7 to 12 operators. CRvNN's time grows with the square
# of the length, so it trains on up to 4 where 6 are allowed.
task: pair
model: crvnn
train:
  - ${data}/logic/train0.gz
  - ${data}/logic/train1.gz
  - ${data}/logic/train2.gz
  - ${data}/logic/train3.gz
  - ${data}/logic/train4.gz
test:
  - ${data}/logic/test7.gz
  - ${data}/logic/test8.gz
  - ${data}/logic/test9.gz
  - ${data}/logic/test10.gz
  - ${data}/logic/test11.gz
  - ${data}/logic/test12.gz
epochs: 6
set:
  trees: false # The parentheses are words like any other.
  tokenizer: whitespace
  embedding: 32
  hidden: 64
  comparer-width: 256
  expansion: 2
  transition-features: 8
  word-dropout: 0
  input-dropout: 0
  cell-dropout: 0
  halt-penalty: 0 # It fixes the trees before the task can shape them.
  train: {rate: 0.002, warmup: 100, batch: 64, clip: 1, dev-share: 0.02}
