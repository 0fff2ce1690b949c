struct Part$ { Rows partial; Rows target; int width; int slots; };

// Atomic additions would come in any order, and so give other bits from run to run.
DEVICE void part$(const Part$& a, int row, int slot) {
  EACH_COLUMN(j, a.width) {
    float sum = 0.0f;
    for (int each = 0; each < a.slots; each++) sum += AT(a.partial, each, j);
    AT(a.target, row, j) += sum;
  }
}
