package dev.espalier.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.gson.JsonObject;
import dev.espalier.api.task.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Java collections as sources to train on, score or predict. They are read when the source is, and
 * a message about the nth example calls it line n.
 */
public final class Examples {
  private static final String NAME = "the examples";

  private Examples() {}

  /**
   * A table with a row for each record, and a column for each of its components: {@code record
   * Review(String text, String label)}, say.
   */
  public static Source ofRecords(Iterable<? extends Record> rows) {
    return ofMaps(Iterables.transform(rows, Examples::components));
  }

  /**
   * A table with a row for each map. Numbers stay numbers, null is missing, and all else is text.
   */
  public static Source ofMaps(Iterable<? extends Map<String, ?>> rows) {
    return ofLines(Iterables.transform(rows, Examples::json)).withFormat("jsonl");
  }

  /** Texts to predict: each is one input, whatever it holds. */
  public static Source ofTexts(Iterable<String> texts) {
    return ofMaps(Iterables.transform(texts, text -> Map.of("text", text)));
  }

  /** The lines of a file in any format, such as running text or CoNLL-U, without their breaks. */
  public static Source ofLines(Iterable<String> lines) {
    Iterable<InputStream> parts =
        Iterables.transform(lines, line -> new ByteArrayInputStream((line + "\n").getBytes(UTF_8)));
    return Source.of(NAME, () -> new Joined(parts.iterator())).withEncoding(UTF_8);
  }

  private static String json(Map<String, ?> row) {
    JsonObject object = new JsonObject();
    row.forEach(
        (column, value) -> {
          if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            object.addProperty(column, number);
          } else {
            object.addProperty(column, value == null ? null : value.toString());
          }
        });
    return object.toString();
  }

  private static Map<String, @Nullable Object> components(Record row) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (RecordComponent component : row.getClass().getRecordComponents()) {
      try {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        values.put(component.getName(), accessor.invoke(row));
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException("cannot read " + component + " of " + row.getClass(), e);
      }
    }
    return values;
  }

  /** Says that bytes are at hand while parts remain, or each row would be a batch by itself. */
  private static final class Joined extends SequenceInputStream {
    private final Iterator<InputStream> parts;

    Joined(Iterator<InputStream> parts) {
      super(Iterators.asEnumeration(parts));
      this.parts = parts;
    }

    @Override
    public int available() throws IOException {
      return Math.max(super.available(), parts.hasNext() ? 1 : 0);
    }

    /** The inherited method would go through every part that is left. */
    @Override
    public void close() {}
  }
}
