# A character-level language model, scored on the last tenth of the text.
task: language-model
model: gru
train: ${data}/tiny-shakespeare/input.txt.gz
epochs: 8
set:
  unit: character
  embedding: 64
  hidden: 384
  tied: false
  window: 64
  input-dropout: 0.05
  output-dropout: 0.2
  train.rate: 0.004
  train.dev-share: 0.03
  train.test-share: 0.1
