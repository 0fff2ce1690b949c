package dev.espalier.cuda.internal.kernels;

import dev.espalier.api.runtime.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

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
    NavigableSet<Integer> found = new TreeSet<>(line.accept(new Inherited()).toList());
    return found.subSet(0, false, line.width(), false);
  }

  /** The seams that a line gets from its arguments, even those that lie outside its columns. */
  private final class Inherited implements Instruction.Visitor<Stream<Integer>> {
    @Override
    public Stream<Integer> load(Instruction.Load load) {
      return Stream.empty();
    }

    @Override
    public Stream<Integer> scalar(Instruction.Scalar scalar) {
      return Stream.empty();
    }

    @Override
    public Stream<Integer> constant(Instruction.Constant constant) {
      return Stream.empty();
    }

    @Override
    public Stream<Integer> apply(Instruction.Apply apply) {
      return apply.arguments().stream().flatMap(argument -> shifted(argument, 0));
    }

    @Override
    public Stream<Integer> spread(Instruction.Spread spread) {
      return Stream.empty();
    }

    @Override
    public Stream<Integer> reduce(Instruction.Reduce reduce) {
      return Stream.empty();
    }

    @Override
    public Stream<Integer> slice(Instruction.Slice slice) {
      return shifted(slice.argument(), -slice.column());
    }

    @Override
    public Stream<Integer> concat(Instruction.Concat concat) {
      Stream.Builder<Integer> found = Stream.builder();
      int start = 0;
      for (int part : concat.arguments()) {
        found.add(start);
        shifted(part, start).forEach(found);
        start += lines.get(part).width();
      }
      return found.build();
    }

    @Override
    public Stream<Integer> repeat(Instruction.Repeat repeat) {
      return Stream.empty();
    }

    @Override
    public Stream<Integer> fold(Instruction.Fold fold) {
      return Stream.empty();
    }

    @Override
    public Stream<Integer> scan(Instruction.Scan scan) {
      return Stream.empty();
    }

    private Stream<Integer> shifted(int line, int columns) {
      return seams.get(line).stream().map(seam -> seam + columns);
    }
  }
}
