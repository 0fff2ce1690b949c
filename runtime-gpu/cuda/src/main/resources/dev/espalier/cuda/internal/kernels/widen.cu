// A gather from narrow weights. A step of 0 repeats one scale, and 16 bits have none.
struct Part$ {
  const void* elements; const float* scales; Rows target; Links links;
  int stride; int scaleRowStep; int scaleColumnStep; int width; int maximum;
};

DEVICE float weight$(const Part$& a, int row, int j) {
  long long at = (long long) row * a.stride + j;
  if (!a.scales) return __int_as_float((int) ((unsigned) ((const unsigned short*) a.elements)[at] << 16));
  return ((const signed char*) a.elements)[at] * a.scales[row * a.scaleRowStep + j * a.scaleColumnStep];
}

DEVICE void part$(const Part$& a, int row, int slot) {
  int first = a.links.starts[row];
  int end = a.links.starts[row + 1];
  EACH_COLUMN(j, a.width) {
    float result = first < end ? weight$(a, a.links.sources[first], j) : 0.0f;
    for (int link = first + 1; link < end; link++) {
      result = combine(a.maximum, result, weight$(a, a.links.sources[link], j));
    }
    AT(a.target, row, j) = result;
  }
}
