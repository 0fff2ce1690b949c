# Sequential MNIST: one pixel a step. For permuted MNIST set permutation=1, and lower train.rate: at this one the
# gradients explode there.
# It needs only the 10,000 test images, and holds shares of them out, so its scores are not comparable with published ones.
task: classify
model: lowrank-gru
train: ${data}/mnist/t10k-images-idx3-ubyte.gz
epochs: 4
set:
  hidden: 64
  rank: 24
  carry-bias: 5
  stack.bidirectional: false
  pooling: last
  output-dropout: 0
  train: {rate: 0.01, batch: 20, clip: 1, dev-share: 0.05, test-share: 0.1}
