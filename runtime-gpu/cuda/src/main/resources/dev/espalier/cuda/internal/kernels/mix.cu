struct Part$ { Rows source; Rows weights; Rows target; Links links; int width; int headWidth; };

DEVICE void part$(const Part$& a, int row, int slot) {
  EACH_COLUMN(j, a.width) {
    float sum = 0.0f;
    EACH_LINK(link, a.links, row) {
      sum += AT(a.weights, link, j / a.headWidth) * AT(a.source, a.links.sources[link], j);
    }
    AT(a.target, row, j) = sum;
  }
}
