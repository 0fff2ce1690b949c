struct Part$ { Rows target; int width; unsigned seed; unsigned threshold; float kept; };

// The hash is that of TensorRuntime.draw.
DEVICE void part$(const Part$& a, int row, int slot) {
  EACH_COLUMN(j, a.width) {
    unsigned bits = a.seed + (unsigned) (row * a.width + j) * 0x9E3779B9u;
    bits = (bits ^ (bits >> 16)) * 0x85EBCA6Bu;
    bits = (bits ^ (bits >> 13)) * 0xC2B2AE35u;
    AT(a.target, row, j) = (bits >> 8) < a.threshold ? 0.0f : a.kept;
  }
}
