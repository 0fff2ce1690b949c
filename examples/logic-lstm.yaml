# The baseline for logic.yaml: an LSTM that trains on all the pairs of up to 6 operators.
task: pair
model: lstm
train:
  - ${data}/logic/train0.gz
  - ${data}/logic/train1.gz
  - ${data}/logic/train2.gz
  - ${data}/logic/train3.gz
  - ${data}/logic/train4.gz
  - ${data}/logic/train5.gz
  - ${data}/logic/train6.gz
test:
  - ${data}/logic/test7.gz
  - ${data}/logic/test8.gz
  - ${data}/logic/test9.gz
  - ${data}/logic/test10.gz
  - ${data}/logic/test11.gz
  - ${data}/logic/test12.gz
epochs: 5
set:
  trees: false
  tokenizer: whitespace
  embedding: 32
  hidden: 96
  word-dropout: 0
  input-dropout: 0
  train: {rate: 0.005, warmup: 100, batch: 64, clip: 1, dev-share: 0.02}
