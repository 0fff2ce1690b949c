package dev.espalier.core.internal.engine.compile;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Reduction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Adds the optional instructions, which work across columns, or spells them in slices for a runtime
 * that lacks them. Each method returns the line that holds the result.
 */
record ColumnLowering(Lowering code, Repertoire repertoire) {
  int repeat(Instruction.Repeat repeat) {
    if (repertoire.has(repeat)) {
      return code.add(repeat);
    }
    List<Integer> parts = new ArrayList<>();
    for (int from = 0; from < repeat.width() / repeat.times(); from += repeat.run()) {
      int run = slice(repeat.argument(), from, repeat.run());
      if (repeat.run() == 1) {
        parts.add(code.add(new Instruction.Spread(run, repeat.times())));
      } else {
        parts.addAll(Collections.nCopies(repeat.times(), run));
      }
    }
    return concat(parts, repeat.width());
  }

  int fold(Instruction.Fold fold) {
    if (repertoire.has(fold)) {
      return code.add(fold);
    }
    List<Integer> parts = new ArrayList<>();
    for (int column = 0; column < fold.width(); column += fold.run()) {
      parts.add(sumOfRuns(fold, column * fold.times()));
    }
    return concat(parts, fold.width());
  }

  /** Hillis and Steele's scan: each round adds the row to itself, shifted twice as far. */
  int scan(Instruction.Scan scan) {
    if (repertoire.has(scan)) {
      return code.add(scan);
    }
    int width = scan.width();
    int sums = scan.argument();
    for (int shift = 1; shift < width; shift *= 2) {
      int zeros = code.add(new Instruction.Constant(0, shift));
      List<Integer> shifted =
          scan.reversed()
              ? List.of(slice(sums, shift, width - shift), zeros)
              : List.of(zeros, slice(sums, 0, width - shift));
      sums = plus(sums, concat(shifted, width));
    }
    return sums;
  }

  private int sumOfRuns(Instruction.Fold fold, int from) {
    if (fold.run() == 1) {
      return code.add(
          new Instruction.Reduce(Reduction.SUM, slice(fold.argument(), from, fold.times())));
    }
    int sum = slice(fold.argument(), from, fold.run());
    for (int i = 1; i < fold.times(); i++) {
      sum = plus(sum, slice(fold.argument(), from + i * fold.run(), fold.run()));
    }
    return sum;
  }

  private int slice(int line, int from, int width) {
    return code.add(new Instruction.Slice(line, from, width));
  }

  private int concat(List<Integer> parts, int width) {
    return parts.size() == 1 ? parts.get(0) : code.add(new Instruction.Concat(parts, width));
  }

  private int plus(int a, int b) {
    return code.apply(Elementwise.ADD, List.of(a, b));
  }
}
