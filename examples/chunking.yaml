# A BiLSTM with a CRF on CoNLL-2000 chunking. It reads the given parts of speech, as the shared task did.
task: tag
model: lstm
train: ${data}/conll2000/train.txt.gz
test: ${data}/conll2000/test.txt.gz
epochs: 6
