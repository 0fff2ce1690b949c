// Row i of the scores is query i % queries of some head. It sees `first` keys, and `more` further
// ones for each query before it. With `backward`, the slopes come in as the gradient of the weights,
// and leave as that of the scores.
struct Part$ { Rows scores; Rows slopes; int keys; int queries; int first; int more; int backward; };

DEVICE void part$(const Part$& a, int row, int slot) {
  int visible = a.first + row % a.queries * a.more;
  float peak = neutral(true);
  EACH_COLUMN(j, visible) peak = larger(peak, AT(a.scores, row, j));
  peak = across_block(true, peak);
  float total = 0.0f;
  EACH_COLUMN(j, visible) total += expf(AT(a.scores, row, j) - peak);
  total = across_block(false, total);
  EACH_COLUMN(j, a.keys) {
    AT(a.scores, row, j) = j < visible ? expf(AT(a.scores, row, j) - peak) / total : 0.0f;
  }
  if (a.backward) {
    float mean = 0.0f;
    EACH_COLUMN(j, visible) mean += AT(a.scores, row, j) * AT(a.slopes, row, j);
    mean = across_block(false, mean);
    EACH_COLUMN(j, a.keys) {
      AT(a.slopes, row, j) = j < visible ? AT(a.scores, row, j) * (AT(a.slopes, row, j) - mean) : 0.0f;
    }
  }
}
