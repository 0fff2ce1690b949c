# A tree LSTM learns to evaluate short generated expressions, such as [MAX 2 [MIN 4 7 ] 0 ].
task: classify
model: tree-lstm
train: generated:listops
epochs: 6
set:
  listops.expressions: 30000
  listops.longest: 14
  tokenizer: whitespace
  embedding: 32
  hidden: 64
  word-dropout: 0
  input-dropout: 0
  output-dropout: 0
  train.rate: 0.01
  train.batch: 64
