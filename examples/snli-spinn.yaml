# SPINN learns to parse while it learns inference, on the SNLI pairs that are not in the test set.
task: pair
model: spinn
train:
  - ${data}/snli/snli_1.0_train_1024.jsonl.gz
  - ${data}/snli/snli_1.0_dev.jsonl.gz
test: ${data}/snli/snli_1.0_test.jsonl.gz
epochs: 6
set:
  embedding: 64
  hidden: 64
  train.dev-share: 0.05
