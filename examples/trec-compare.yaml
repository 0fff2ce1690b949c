# Every sequence model on TREC's questions, each at its default size. For espalier compare.
task: classify
models:
  - rnn, gru, lstm, mlstm, mi-rnn, mi-gru, mi-lstm, lowrank-gru, lowrank-lstm, lowrank-highway
  - variational-bilstm, ef-rnn, ef-gru, ef-lstm, sru, lrn, rrnn-b, rrnn-b-maxplus, rrnn-c, rrnn-f
  - trellis, s-lstm, palm, crvnn
train: ${data}/trec/TREC.train.all.gz
test: ${data}/trec/TREC.test.all.gz
