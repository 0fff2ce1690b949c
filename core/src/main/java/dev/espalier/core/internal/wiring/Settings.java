package dev.espalier.core.internal.wiring;

import dev.espalier.api.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Fills option records from layers of keys, and remembers what it resolved. A key is {@code
 * owner.option}, or a bare {@code option} for every owner that has it.
 */
public final class Settings {
  private final List<Map<String, String>> layers;
  private final Map<String, Map<String, String>> resolved = new TreeMap<>();

  /** What an option needs to have any effect. It has one if any of its conditions is met. */
  private record Condition(String unmet, BooleanSupplier met) {}

  private final Map<String, List<Condition>> conditions = new HashMap<>();

  /** The first layer with a key for an option decides it; failing all, its own default does. */
  public Settings(List<Map<String, String>> layers) {
    this.layers = layers.stream().map(Map::copyOf).toList();
  }

  public synchronized <R extends Record> R resolve(String owner, Class<R> record) {
    Map<String, String> spelled = new LinkedHashMap<>();
    Deque<Object> values = new ArrayDeque<>();
    for (OptionField field : OptionField.of(record)) {
      values.add(value(owner, field));
      spelled.put(field.name(), OptionType.spell(values.getLast()));
    }
    // An outside component may be built from the one of Espalier's that it hides.
    resolved.getOrDefault(owner, Map.of()).forEach(spelled::putIfAbsent);
    resolved.put(owner, Collections.unmodifiableMap(spelled));
    for (OptionField field : OptionField.of(record)) {
      // Its off value asks for nothing, nor does its default unless another option overrules it.
      String value = spelled.get(field.name());
      Need need = Need.of(field.option().needs());
      if (!need.option().isEmpty() && (need.excludes() || !field.spelledDefault().equals(value))) {
        onlyIf(owner, field.name(), "it needs " + owner + "." + need, () -> need.isMet(spelled));
      }
    }
    return create(owner, record, values);
  }

  /** Notes that an option that was resolved has an effect only under a condition. */
  public synchronized void onlyIf(String owner, String option, String unmet, BooleanSupplier met) {
    if (Need.isOn(resolved.getOrDefault(owner, Map.of()).getOrDefault(option, ""))) {
      conditions
          .computeIfAbsent(owner + "." + option, key -> new ArrayList<>())
          .add(new Condition(unmet, met));
    }
  }

  /** Why an option has no effect, if it has none. */
  synchronized Optional<String> whyIdle(String key) {
    List<Condition> all = List.copyOf(conditions.getOrDefault(key, List.of()));
    return all.stream().anyMatch(condition -> condition.met().getAsBoolean())
        ? Optional.empty()
        : all.stream().map(Condition::unmet).findFirst();
  }

  /** Takes a value for each field, in the order of {@link OptionField#of}. */
  private static <R> R create(String owner, Class<R> record, Deque<Object> fields) {
    Class<?>[] types =
        Arrays.stream(record.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Object[] values = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      values[i] = types[i].isRecord() ? create(owner, types[i], fields) : fields.remove();
    }
    try {
      Constructor<R> canonical = record.getDeclaredConstructor(types);
      canonical.setAccessible(true);
      return canonical.newInstance(values);
    } catch (InvocationTargetException e) {
      throw new BadInputException(
          "the options of '" + owner + "' are refused: " + e.getTargetException().getMessage(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot create " + record.getName(), e);
    }
  }

  /** Every option that was resolved so far, by its owner. */
  public synchronized Map<String, Map<String, String>> resolved() {
    return new TreeMap<>(resolved);
  }

  private Object value(String owner, OptionField field) {
    String key = owner + "." + field.name();
    String text =
        layers.stream()
            .flatMap(layer -> Stream.of(layer.get(key), layer.get(field.name())))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(field.option().value());
    return field
        .parse(text)
        .orElseThrow(
            () ->
                new BadInputException(key + " cannot be '" + text + "'; give " + field.accepts()));
  }
}
