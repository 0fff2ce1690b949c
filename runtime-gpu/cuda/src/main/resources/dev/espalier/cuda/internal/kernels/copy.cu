struct Part$ { Rows source; Rows target; int width; int transposed; };

DEVICE void part$(const Part$& a, int row, int slot) {
  EACH_COLUMN(j, a.width) {
    AT(a.target, row, j) = a.transposed ? AT(a.source, j, row) : AT(a.source, row, j);
  }
}
