# TREC's six kinds of question.
task: classify
model: sru
train: ${data}/trec/TREC.train.all.gz
test: ${data}/trec/TREC.test.all.gz
