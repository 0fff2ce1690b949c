# Film review polarity, scored on a seeded tenth.
task: classify
model: sru
train: ${data}/mr/rt-polarity.all.gz
epochs: 5
set:
  input-dropout: 0.5
  output-dropout: 0.5
  word-dropout: 0.15
  train.dev-share: 0.05
  train.test-share: 0.1
