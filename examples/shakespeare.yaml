# A character-level language model, scored on the last tenth of the lines.
task: language-model
model: gru
train: ${data}/tiny-shakespeare/input.txt.gz
epochs: 12
set:
  unit: character
  embedding: 64
  hidden: 384
  tied: false
  window: 64
  input-dropout: 0.1
  output-dropout: 0.2
  stack.weight-dropout: 0.1
  train.optimizer: adamw
  train.rate: 0.004
  adamw.weight-decay: 0.1
  train.dev-share: 0.03
  train.test-share: 0.1
