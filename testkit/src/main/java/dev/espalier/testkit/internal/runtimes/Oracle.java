package dev.espalier.testkit.internal.runtimes;

import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.nd4j.Nd4jRuntime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs a job on ND4J in 64 bits and on other runtimes, and compares all the memory that it used.
 */
public final class Oracle implements AutoCloseable {
  private static final double RELATIVE = 1e-5;

  private final TensorRuntime reference = Nd4jRuntime.float64();
  private final List<TensorRuntime> subjects;

  /** The runtimes have one thread, two and so on. They are closed with the oracle. */
  public Oracle(List<TensorRuntime> subjects) {
    this.subjects = subjects;
  }

  /** Allows an error of {@code absolute}, and a few units in the last place of a float. */
  public void compare(String what, boolean dense, double absolute, Consumer<Workbench> job) {
    List<double[]> expected = run(reference, dense, job);
    for (int i = 0; i < subjects.size(); i++) {
      String where = what + (dense ? ", dense" : ", strided") + ", on " + (i + 1) + " threads";
      List<double[]> actual = run(subjects.get(i), dense, job);
      for (int matrix = 0; matrix < actual.size(); matrix++) {
        assertAgrees(
            where + ", matrix " + matrix, actual.get(matrix), expected.get(matrix), absolute);
      }
      if (i == subjects.size() - 1
          && !Arrays.deepEquals(actual.toArray(), run(subjects.get(i), dense, job).toArray())) {
        throw new AssertionError(where + ": a second run gave other bits");
      }
    }
  }

  @Override
  public void close() {
    subjects.forEach(TensorRuntime::close);
    reference.close();
  }

  private static List<double[]> run(TensorRuntime runtime, boolean dense, Consumer<Workbench> job) {
    try (Workbench bench = new Workbench(runtime, dense)) {
      job.accept(bench);
      return bench.contents();
    }
  }

  private static void assertAgrees(
      String where, double[] actual, double[] expected, double absolute) {
    for (int i = 0; i < actual.length; i++) {
      float found = (float) actual[i];
      float wanted = (float) expected[i];
      boolean agrees =
          Float.isFinite(wanted)
              ? Math.abs(found - wanted) <= absolute + RELATIVE * Math.abs(wanted)
              : Float.compare(found, wanted) == 0;
      if (!agrees) {
        throw new AssertionError(
            where + ": element " + i + " of its frame is " + found + ", not " + wanted);
      }
    }
  }
}
