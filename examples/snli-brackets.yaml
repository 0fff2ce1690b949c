# A phrase parser for captions, from SNLI's automatic parses. multi30k.yaml takes it as its parser.
task: bracket
model: spinn
train:
  - ${data}/snli/snli_1.0_train_1024.jsonl.gz
  - ${data}/snli/snli_1.0_dev.jsonl.gz
epochs: 3
set:
  embedding: 48
  hidden: 48
  train.dev-share: 0.03
