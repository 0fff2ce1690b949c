# The sentence-state LSTM with a CRF on CoNLL-2000 chunking. It reads the given parts of speech, as the shared task did.
task: tag
model: s-lstm
train: ${data}/conll2000/train.txt.gz
test: ${data}/conll2000/test.txt.gz
epochs: 3
set:
  hidden: 64
