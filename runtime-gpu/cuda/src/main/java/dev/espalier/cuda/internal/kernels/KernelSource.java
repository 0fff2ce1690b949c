package dev.espalier.cuda.internal.kernels;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * A kernel that runs some parts on each row, one after the other. It is its own key in the cache.
 *
 * @param parts the code of each {@link Part}
 * @param byGroup whether a team takes all the rows of a group in order, which is the whole loop
 *     over time, or else rows of one level
 * @param barriers whether a row's threads wait for each other after each part
 * @param indirect whether the parts' arguments lie in device memory, being too many for a launch
 */
public record KernelSource(
    List<String> parts, boolean byGroup, boolean barriers, boolean indirect) {
  public static final String ENTRY = "espalier_rows";

  private static final String COMMON = "#define BLOCK " + Grid.BLOCK + "\n" + resource("common.cu");

  private static final String FRAME =
      """
      struct Parts {%s };
      struct Arguments { Walk walk; %s parts; };

      extern "C" __global__ void %s(const Arguments a) {
        const Parts& parts = %s;
        int slot = blockIdx.x * blockDim.y + threadIdx.y;
        for (int item = a.walk.from + slot; item < a.walk.to; item += gridDim.x * blockDim.y) {
          %s
      %s    }
        }
      }
      """;

  public static String resource(String name) {
    try (InputStream bytes =
        Objects.requireNonNull(KernelSource.class.getResourceAsStream(name), name)) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String text() {
    StringBuilder definitions = new StringBuilder(COMMON);
    StringBuilder fields = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      String number = Integer.toString(i);
      definitions.append('\n').append(parts.get(i).replace("$", number));
      fields.append(" Part$ p$;".replace("$", number));
      calls.append("      part$(parts.p$, row, slot);\n".replace("$", number));
      calls.append(barriers ? "      __syncthreads();\n" : "");
    }
    return definitions
        + "\n"
        + FRAME.formatted(
            fields,
            indirect ? "const Parts*" : "Parts",
            ENTRY,
            indirect ? "*a.parts" : "a.parts",
            byGroup
                ? "EACH_LINK(step, a.walk.groups, item) { int row = a.walk.groups.sources[step];"
                : "{ int row = item;",
            calls);
  }
}
