struct Part$ { Rows source; Rows target; const int* places; int width; int add; };

// No place repeats, so nothing needs to be atomic.
DEVICE void part$(const Part$& a, int row, int slot) {
  int place = a.places[row];
  EACH_COLUMN(j, a.width) {
    float value = AT(a.source, row, j);
    AT(a.target, place, j) = a.add ? AT(a.target, place, j) + value : value;
  }
}
