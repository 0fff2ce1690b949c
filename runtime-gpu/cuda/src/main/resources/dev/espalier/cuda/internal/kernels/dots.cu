struct Part$ { Rows queries; Rows keys; Rows target; Links links; int heads; int headWidth; };

// A thread takes one head of one link.
DEVICE void part$(const Part$& a, int row, int slot) {
  int first = a.links.starts[row];
  int count = (a.links.starts[row + 1] - first) * a.heads;
  EACH_COLUMN(k, count) {
    int link = first + k / a.heads;
    int head = k % a.heads;
    int key = a.links.sources[link];
    float sum = 0.0f;
    for (int j = head * a.headWidth; j < (head + 1) * a.headWidth; j++) {
      sum += AT(a.queries, row, j) * AT(a.keys, key, j);
    }
    AT(a.target, link, head) = sum;
  }
}
