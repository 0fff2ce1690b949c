package dev.espalier.cuda.internal.kernels;

import dev.espalier.api.runtime.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The columns at which a line of a kernel passes from one part of a concatenation to the next.
 * Between two seams, every column is the same expression of its index.
 */
final class Seams {
  record Span(int column, int width) {}

  private final List<Instruction> lines;
  private final List<NavigableSet<Integer>> seams = new ArrayList<>();

  Seams(List<Instruction> lines) {
    this.lines = lines;
    lines.forEach(line -> seams.add(find(line)));
  }

  /** All the columns of a line, from seam to seam. */
  List<Span> spans(int line) {
    List<Span> spans = new ArrayList<>();
    int from = 0;
    for (int seam : seams.get(line)) {
      spans.add(new Span(from, seam - from));
      from = seam;
    }
    spans.add(new Span(from, lines.get(line).width() - from));
    return spans;
  }

  private NavigableSet<Integer> find(Instruction line) {
    NavigableSet<Integer> found = new TreeSet<>();
    if (line instanceof Instruction.Apply) {
      line.arguments().forEach(argument -> found.addAll(seams.get(argument)));
    } else if (line instanceof Instruction.Slice slice) {
      seams.get(slice.argument()).forEach(seam -> found.add(seam - slice.column()));
    } else if (line instanceof Instruction.Concat) {
      int start = 0;
      for (int part : line.arguments()) {
        found.add(start);
        for (int seam : seams.get(part)) {
          found.add(start + seam);
        }
        start += lines.get(part).width();
      }
    }
    return found.subSet(0, false, line.width(), false);
  }
}
