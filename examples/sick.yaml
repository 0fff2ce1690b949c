# Entailment on SICK. Add --set target=score for relatedness.
task: pair
model: gru
train: ${data}/sick/SICK_train.txt.gz
dev: ${data}/sick/SICK_trial.txt.gz
test: ${data}/sick/SICK_test_annotated.txt.gz
epochs: 10
