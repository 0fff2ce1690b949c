package dev.espalier.simd.internal.fusion;

import dev.espalier.api.Elementwise;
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
 * @param formula what the calls do to one element of each place. It is null if they are not worth
 *     fusing.
 */
record FusionGroup(List<Call> calls, List<Place> places, @Nullable Formula formula) {
  /** In a method with many more vector operations than this, the JIT leaves some boxed. */
  private static final int MAX_OPERATIONS = 80;

  /** What an exponential counts for among them. */
  private static final int EXPONENTIAL = 20;

  /** What any other call counts for, with one for a load or a store. */
  private static final int PLAIN = 2;

  /** On fewer vectors, entering the loop costs more than it saves. */
  private static final int MIN_VECTORS = 4;

  /** These have a loop of their own alone. */
  private static final Set<Elementwise> UNFUSED =
      Set.of(Elementwise.LOG, Elementwise.SINE, Elementwise.COSINE);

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
    return switch (call.kind()) {
      case ELEMENTWISE -> !UNFUSED.contains(call.function());
      case SPREAD -> true;
      // A copy may not write past its width, as a loop over whole vectors would.
      case COPY -> call.width() % lanes == 0;
      case ACROSS -> false;
    };
  }

  /** Whether an element that one call writes is some other element for the second. */
  private static boolean crosses(Call writer, Call other) {
    Place written = writer.result();
    if (other.kind() == Call.Kind.SPREAD && written.overlaps(other.a(), writer.width())) {
      return true;
    }
    return Stream.of(other.a(), other.b(), other.result())
        .anyMatch(place -> !place.equals(written) && place.overlaps(written, writer.width()));
  }

  private static int operations(Call call) {
    if (call.kind() != Call.Kind.ELEMENTWISE) {
      return PLAIN;
    }
    return switch (call.function()) {
      case EXP, SIGMOID, TANH, LOG, SINE, COSINE -> EXPONENTIAL;
      case SOFTPLUS -> 2 * EXPONENTIAL;
      case NEGATE, ABS, SIGN, SQRT, ADD, SUBTRACT, MULTIPLY, DIVIDE, MAX, GREATER -> PLAIN;
      case SIGMOID_SLOPE, TANH_SLOPE, KEEP -> PLAIN;
    };
  }

  private static FusionGroup fuse(List<Call> calls, List<Call> later) {
    FormulaBuilder formula = new FormulaBuilder();
    calls.forEach(formula::add);
    List<Formula.Store> stores = new ArrayList<>();
    formula.written.forEach(
        (place, line) -> {
          if (place.area() != Routine.Area.REGISTER || isRead(place, later)) {
            stores.add(new Formula.Store(line, formula.operand(place)));
          }
        });
    return new FusionGroup(
        calls,
        List.copyOf(formula.places),
        new Formula(formula.places.size(), formula.lines, stores));
  }

  /** Whether a register is read before it is next given a whole new value. */
  private static boolean isRead(Place register, List<Call> later) {
    for (Call call : later) {
      if (call.a().sharesRowWith(register) || call.b().sharesRowWith(register)) {
        return true;
      }
      if (call.result().equals(register) && call.kind() != Call.Kind.COPY) {
        return false;
      }
    }
    return false;
  }

  /** Follows values from call to call, so that each place is loaded at most once. */
  private static final class FormulaBuilder {
    final List<Formula.Line> lines = new ArrayList<>();
    final List<Place> places = new ArrayList<>();
    final Map<Place, Integer> written = new LinkedHashMap<>();
    private final Map<Place, Integer> loaded = new HashMap<>();

    void add(Call call) {
      int value =
          switch (call.kind()) {
            case ELEMENTWISE ->
                line(new Formula.Apply(call.function(), read(call.a()), read(call.b())));
            case SPREAD -> line(new Formula.Broadcast(operand(call.a())));
            case COPY -> read(call.a());
            case ACROSS ->
                throw new IllegalArgumentException("work across columns cannot be fused");
          };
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
          : loaded.computeIfAbsent(place, key -> line(new Formula.Load(operand(key))));
    }

    private int line(Formula.Line line) {
      lines.add(line);
      return lines.size() - 1;
    }
  }
}
