package dev.espalier.cuda.internal.launch;

import dev.espalier.cuda.internal.kernels.Access;
import dev.espalier.cuda.internal.kernels.Grid;
import dev.espalier.cuda.internal.kernels.KernelSource;
import dev.espalier.cuda.internal.kernels.Part;
import dev.espalier.cuda.internal.memory.Arguments;
import dev.espalier.cuda.internal.memory.Scratch;
import java.util.List;

/** Some parts as one kernel, ready to be launched on any of their rows. */
final class RowKernel {
  /** Slots with memory of their own are few, so that it stays small and is quickly summed. */
  static final int SLOTS_WITH_MEMORY = Grid.BLOCK;

  /** More than fill any GPU, and too few for an index to overflow. */
  private static final int SLOTS = 1 << 20;

  /** The size of {@code Walk}, which comes before the parts' arguments. */
  private static final int WALK_BYTES = 24;

  private final Launcher launcher;
  private final List<String> codes;
  private final Arguments arguments;
  private final boolean indirect;
  private final boolean barriers;
  private final int width;
  private final int slots;

  RowKernel(List<Part> parts, Launcher launcher, Scratch scratch) {
    this.launcher = launcher;
    codes = parts.stream().map(Part::code).toList();
    Arguments all = new Arguments();
    parts.forEach(part -> all.struct(part.arguments()));
    indirect = WALK_BYTES + all.bytes() > Launcher.ARGUMENT_BYTES;
    arguments = indirect ? new Arguments().wide(scratch.upload(all.words())) : all;
    barriers = parts.stream().anyMatch(Part::barriers) || (parts.size() > 1 && threadsMeet(parts));
    width = parts.stream().mapToInt(Part::width).max().orElse(1);
    slots = parts.stream().anyMatch(Part::slotMemory) ? SLOTS_WITH_MEMORY : SLOTS;
  }

  /** If no thread reads what another writes, each can take its column through time by itself. */
  private static boolean threadsMeet(List<Part> parts) {
    List<Access> all = parts.stream().flatMap(part -> part.accesses().stream()).toList();
    return all.stream().anyMatch(one -> all.stream().anyMatch(one::crosses));
  }

  void run(int from, int to) {
    launch(false, from, to, new Arguments().wide(0).wide(0));
  }

  /** Runs the rows of each group one after the other, and all groups side by side. */
  void walk(int groups, Arguments rowsOfGroups) {
    launch(true, 0, groups, rowsOfGroups);
  }

  private void launch(boolean byGroup, int from, int to, Arguments groups) {
    if (from < to) {
      launcher.launch(
          new KernelSource(codes, byGroup, barriers, indirect),
          Grid.of(Math.min(to - from, slots), width, barriers),
          new Arguments().integer(from).integer(to).struct(groups).struct(arguments));
    }
  }
}
