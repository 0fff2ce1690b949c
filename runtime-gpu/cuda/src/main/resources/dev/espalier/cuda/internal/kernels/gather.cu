struct Part$ { Rows source; Rows target; Links links; int width; int maximum; };

DEVICE void part$(const Part$& a, int row, int slot) {
  int first = a.links.starts[row];
  int end = a.links.starts[row + 1];
  EACH_COLUMN(j, a.width) {
    float result = first < end ? AT(a.source, a.links.sources[first], j) : 0.0f;
    for (int link = first + 1; link < end; link++) {
      result = combine(a.maximum, result, AT(a.source, a.links.sources[link], j));
    }
    AT(a.target, row, j) = result;
  }
}
