package dev.espalier.simd.internal.fusion;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.simd.internal.fusion.Routine.Call;
import dev.espalier.simd.internal.fusion.Routine.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Successive calls of a {@link Routine} that one {@link FusedLoop} could replace.
 *
 * @param places the loop's operands
 * @param formula what the calls do to one element of each place. A {@link Instruction.Scalar}
 *     stands for a place's first number. It is null if they are not worth fusing.
 */
record FusionGroup(List<Call> calls, List<Place> places, @Nullable Kernel formula) {
  /** In a method with many more vector operations than this, the JIT leaves some boxed. */
  private static final int MAX_OPERATIONS = 80;

  /** What an exponential counts for among them. */
  private static final int EXPONENTIAL = 20;

  /** On fewer vectors, entering the loop costs more than it saves. */
  private static final int MIN_VECTORS = 4;

  /** Cuts the calls into groups that are as long as they can be. */
  static List<FusionGroup> cut(List<Call> body, int lanes) {
    List<FusionGroup> groups = new ArrayList<>();
    for (int from = 0, to; from < body.size(); from = to) {
      to = from + 1;
      while (to < body.size() && canFuse(body.subList(from, to + 1), lanes)) {
        to++;
      }
      List<Call> calls = List.copyOf(body.subList(from, to));
      groups.add(
          calls.size() == 1
              ? new FusionGroup(calls, List.of(), null)
              : fuse(calls, body.subList(to, body.size())));
    }
    return groups;
  }

  int width() {
    return calls.get(0).width();
  }

  /** Whether the last call can join those before it. */
  private static boolean canFuse(List<Call> calls, int lanes) {
    Call last = calls.get(calls.size() - 1);
    int operations = 0;
    for (Call call : calls) {
      if (!isVectorised(call, lanes)
          || call.width() != last.width()
          || crosses(call, last)
          || crosses(last, call)) {
        return false;
      }
      operations += operations(call);
    }
    return operations <= MAX_OPERATIONS;
  }

  private static boolean isVectorised(Call call, int lanes) {
    if (lanes == 1 || call.width() < MIN_VECTORS * lanes) {
      return false;
    }
    if (call.instruction() instanceof Instruction.Apply apply) {
      return apply.operation() != Elementwise.LOG;
    }
    // A copy may not write past its width, as a loop over whole vectors would.
    return call.instruction() instanceof Instruction.Spread
        || (call.instruction() instanceof Instruction.Slice && call.width() % lanes == 0);
  }

  /** Whether an element that one call writes is some other element for the second. */
  private static boolean crosses(Call writer, Call other) {
    Place written = writer.result();
    if (other.instruction() instanceof Instruction.Spread
        && written.overlaps(other.a(), writer.width())) {
      return true;
    }
    return Stream.of(other.a(), other.b(), other.result())
        .anyMatch(place -> !place.equals(written) && place.overlaps(written, writer.width()));
  }

  /** With one for a load or a store. */
  private static int operations(Call call) {
    boolean exponential =
        call.instruction() instanceof Instruction.Apply apply
            && Set.of(Elementwise.EXP, Elementwise.SIGMOID, Elementwise.TANH)
                .contains(apply.operation());
    return exponential ? EXPONENTIAL : 2;
  }

  private static FusionGroup fuse(List<Call> calls, List<Call> later) {
    Formula formula = new Formula();
    calls.forEach(formula::add);
    List<Kernel.Store> stores = new ArrayList<>();
    formula.written.forEach(
        (place, line) -> {
          if (place.area() != Routine.Area.REGISTER || isRead(place, later)) {
            stores.add(new Kernel.Store(line, formula.operand(place), 0));
          }
        });
    return new FusionGroup(
        calls, List.copyOf(formula.places), new Kernel(formula.lines, stores, Set.of()));
  }

  /** Whether a register is read before it is next given a whole new value. */
  private static boolean isRead(Place register, List<Call> later) {
    for (Call call : later) {
      if (call.a().sharesRowWith(register) || call.b().sharesRowWith(register)) {
        return true;
      }
      if (call.result().equals(register) && !(call.instruction() instanceof Instruction.Slice)) {
        return false;
      }
    }
    return false;
  }

  /** Follows values from call to call, so that each place is loaded at most once. */
  private static final class Formula {
    final List<Instruction> lines = new ArrayList<>();
    final List<Place> places = new ArrayList<>();
    final Map<Place, Integer> written = new LinkedHashMap<>();
    private final Map<Place, Integer> loaded = new HashMap<>();

    void add(Call call) {
      int value;
      if (call.instruction() instanceof Instruction.Apply apply) {
        value =
            line(
                new Instruction.Apply(
                    apply.operation(), List.of(read(call.a()), read(call.b())), 1));
      } else if (call.instruction() instanceof Instruction.Spread) {
        value = line(new Instruction.Scalar(operand(call.a()), 1));
      } else {
        value = read(call.a());
      }
      written.put(call.result(), value);
    }

    int operand(Place place) {
      if (!places.contains(place)) {
        places.add(place);
      }
      return places.indexOf(place);
    }

    private int read(Place place) {
      Integer line = written.get(place);
      return line != null
          ? line
          : loaded.computeIfAbsent(place, key -> line(new Instruction.Load(operand(key), 0, 1)));
    }

    private int line(Instruction instruction) {
      lines.add(instruction);
      return lines.size() - 1;
    }
  }
}
