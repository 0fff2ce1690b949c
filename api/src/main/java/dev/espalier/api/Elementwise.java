package dev.espalier.api;

/** The closed set of operations that act on each element by itself. */
public enum Elementwise {
  NEGATE(1),
  ABS(1),
  /** -1, 0 or 1. Its gradient is zero. */
  SIGN(1),
  SQRT(1),
  EXP(1),
  LOG(1),
  SIGMOID(1),
  TANH(1),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  MAX(2),
  /** 1 where a > b, else 0. Its gradient is zero. */
  GREATER(2),
  /** a·b·(1 - b): a gradient a, taken back through a sigmoid whose result was b. */
  SIGMOID_SLOPE(2),
  /** a·(1 - b²): a gradient a, taken back through a tanh whose result was b. */
  TANH_SLOPE(2),
  /** log(1 + eᵃ), with no overflow. */
  SOFTPLUS(1),
  SINE(1),
  COSINE(1),
  /** 0 where b is 0, even if a is not a number, and else a. The gradient of b is zero. */
  KEEP(2);

  // A new operation goes last: TensorRuntime.operations() names the first sixteen as a range.

  private final int arity;

  Elementwise(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }
}
