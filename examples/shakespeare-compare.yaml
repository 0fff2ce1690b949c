# Every causal model on Shakespeare's characters, at one size and for one time. For espalier compare.
task: language-model
models:
  - rnn, gru, lstm, mlstm, mi-rnn, mi-gru, mi-lstm, lowrank-gru, lowrank-lstm, lowrank-highway
  - variational-bilstm, ef-rnn, ef-gru, ef-lstm, sru, lrn, rrnn-b, rrnn-b-maxplus, rrnn-c, rrnn-f
  - trellis, palm
train: ${data}/tiny-shakespeare/input.txt.gz
parameters: 250000
epochs: 100 # The time runs out first.
set:
  unit: character
  embedding: 64
  tied: false
  window: 64
  input-dropout: 0.05
  output-dropout: 0.1
  train: {minutes: 3, optimizer: adamw, rate: 0.004, warmup: 50, batch: 16, dev-share: 0.02, test-share: 0.1}
  adamw.weight-decay: 0.1
  rnn:train.rate: 0.0015
  rrnn-b:output-gate: true
  rrnn-b-maxplus:output-gate: true
  rrnn-c:output-gate: true
  rrnn-f:output-gate: true
  # The state of these grows with every step.
  ef-gru:carry: false
  ef-gru:window: 8
  ef-gru:train.batch: 64
  ef-lstm:carry: false
  ef-lstm:window: 8
  ef-lstm:train.batch: 64
  # These do the most work for each parameter, so they get lighter settings and more updates.
  palm:span-limit: 6
  palm:span-width: 16
  palm:scorer-width: 32
  palm:train.batch: 8
  palm:train.rate: 0.008
  trellis:levels: 3
  trellis:dilations: 1,1,2
  trellis:train.batch: 8
  trellis:train.rate: 0.006
  # One layer of these cannot combine its units.
  sru:stack.layers: 3
  lrn:stack.layers: 3
  rrnn-b:stack.layers: 3
