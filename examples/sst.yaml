# Five-way sentiment on every node of the Stanford Sentiment Treebank.
task: tree-label
model: tree-lstm
train: ${data}/sst/train.txt.gz
dev: ${data}/sst/dev.txt.gz
test: ${data}/sst/test.txt.gz
epochs: 5
set:
  input-dropout: 0.5
