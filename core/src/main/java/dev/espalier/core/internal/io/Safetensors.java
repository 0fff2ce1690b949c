package dev.espalier.core.internal.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.espalier.api.BadInputException;
import dev.espalier.api.WeightFiles;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The contents of a safetensors file: named arrays, and metadata of strings. */
public record Safetensors(Map<String, Array> arrays, Map<String, String> metadata) {
  static final String METADATA = "__metadata__";

  public Safetensors {
    arrays = Collections.unmodifiableMap(new TreeMap<>(arrays));
    metadata = Collections.unmodifiableMap(new TreeMap<>(metadata));
  }

  /**
   * Reads a file of F64, F32, F16, BF16, I64 and I32 arrays. It allocates nothing for data that the
   * file only claims to hold.
   */
  public static Safetensors read(Path file) {
    return SafetensorsReader.read(file, ElementType.UNSCALED);
  }

  /** The same, and I8 arrays too, for a caller that knows where their scales are. */
  public static Safetensors readScaled(Path file) {
    return SafetensorsReader.read(file, ElementType.ALL);
  }

  /** As {@link #readScaled}, for a file in memory. */
  public static Safetensors read(String name, byte[] file) {
    return SafetensorsReader.read(name, file, ElementType.ALL);
  }

  public Array get(String name) {
    Array array = arrays.get(name);
    if (array == null) {
      throw new BadInputException("there is no array '" + name + "' among " + arrays.keySet())
          .as(BadInputException.Kind.MODEL);
    }
    return array;
  }

  /** Equal contents give equal bytes. */
  public void writeTo(OutputStream out) throws IOException {
    byte[] header = header().toString().getBytes(StandardCharsets.UTF_8);
    int padding = -header.length & 7;
    byte[] length = new byte[Long.BYTES];
    littleEndian(length).putLong((long) header.length + padding);
    out.write(length);
    out.write(header);
    out.write(" ".repeat(padding).getBytes(StandardCharsets.UTF_8));
    for (Map.Entry<String, Array> named : inFileOrder()) {
      out.write(named.getValue().data);
    }
  }

  /**
   * Narrow types come last, so that no float lies at an odd address for a reader that maps them.
   */
  private List<Map.Entry<String, Array>> inFileOrder() {
    return arrays.entrySet().stream()
        .sorted(
            Comparator.comparingInt(each -> -Math.min(each.getValue().type.bytes(), Float.BYTES)))
        .toList();
  }

  private JsonObject header() {
    JsonObject strings = new JsonObject();
    metadata.forEach(strings::addProperty);
    JsonObject header = new JsonObject();
    header.add(METADATA, strings);
    long offset = 0;
    for (Map.Entry<String, Array> named : inFileOrder()) {
      Array array = named.getValue();
      JsonObject entry = new JsonObject();
      entry.addProperty("dtype", array.type());
      entry.add("shape", numbers(array.shape));
      entry.add("data_offsets", numbers(List.of(offset, offset + array.data.length)));
      header.add(named.getKey(), entry);
      offset += array.data.length;
    }
    return header;
  }

  private static JsonArray numbers(List<? extends Number> numbers) {
    JsonArray array = new JsonArray();
    numbers.forEach(array::add);
    return array;
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** An immutable array of any rank, with its last axis varying fastest. */
  public static final class Array implements WeightFiles.Array {
    private final ElementType type;
    private final List<Integer> shape;
    private final byte[] data;

    /** What the elements stand for, if they are quantized weights. */
    private final @Nullable NarrowWeights narrow;

    Array(ElementType type, List<Integer> shape, byte[] data) {
      this(type, shape, data, null);
    }

    private Array(
        ElementType type, List<Integer> shape, byte[] data, @Nullable NarrowWeights narrow) {
      this.narrow = narrow;
      this.type = type;
      this.shape = List.copyOf(shape);
      this.data = data;
    }

    /** Keeps the values as F32 if that loses nothing, else as F64. */
    public static Array of(double[] values, int... shape) {
      if (Arrays.stream(shape).reduce(1, Math::multiplyExact) != values.length) {
        throw new IllegalArgumentException(
            values.length + " values for the shape " + Arrays.toString(shape));
      }
      boolean single = fitFloats(values);
      ElementType type = single ? ElementType.F32 : ElementType.F64;
      byte[] bytes = new byte[Math.multiplyExact(values.length, type.bytes())];
      ByteBuffer data = littleEndian(bytes);
      for (double value : values) {
        if (single) {
          data.putFloat((float) value);
        } else {
          data.putDouble(value);
        }
      }
      return new Array(type, Arrays.stream(shape).boxed().toList(), bytes);
    }

    public static Array of(NarrowWeights weights) {
      byte[] data = new byte[weights.elements().remaining()];
      weights.elements().get(data);
      ElementType type = weights.storage() == Storage.BFLOAT16 ? ElementType.BF16 : ElementType.I8;
      return new Array(type, List.of(weights.rows(), weights.columns()), data, weights);
    }

    /** This matrix of I8 with a row or a column of scales, or of BF16 with none, as weights. */
    public Array asNarrow(@Nullable Array scales) {
      int rows = shape.get(0);
      int columns = shape.get(1);
      if (shape.size() != 2 || type != (scales == null ? ElementType.BF16 : ElementType.I8)) {
        throw new IllegalArgumentException("an array of " + type + " has no scales, or needs none");
      }
      Storage storage = Storage.BFLOAT16;
      float[] factors = new float[0];
      if (scales != null) {
        storage =
            scales.shape.equals(List.of(1, columns))
                ? Storage.BYTES_BY_COLUMN
                : Storage.BYTES_BY_ROW;
        factors = new float[scales.size()];
        scales.floats().orElseThrow().get(factors);
      }
      return new Array(type, shape, data, new NarrowWeights(storage, rows, columns, data, factors));
    }

    public Optional<NarrowWeights> narrow() {
      return Optional.ofNullable(narrow);
    }

    /** What {@link #asNarrow} would take to make this array again. */
    public Optional<Array> scales() {
      if (narrow == null || type != ElementType.I8) {
        return Optional.empty();
      }
      FloatBuffer scales = narrow.scales();
      int count = scales.remaining();
      byte[] bytes = new byte[count * Float.BYTES];
      littleEndian(bytes).asFloatBuffer().put(scales);
      boolean byRow = narrow.storage() == Storage.BYTES_BY_ROW;
      return Optional.of(
          new Array(ElementType.F32, byRow ? List.of(count, 1) : List.of(1, count), bytes));
    }

    /** Whether its type has fewer than 32 bits. */
    public boolean hasNarrowType() {
      return type.bytes() < Float.BYTES;
    }

    /** A read-only view of the elements, if they are F32. */
    public Optional<FloatBuffer> floats() {
      return type == ElementType.F32 ? Optional.of(bytes().asFloatBuffer()) : Optional.empty();
    }

    /** Reads the elements from {@code first} on as they are stored, rounded to floats. */
    public void read(int first, float[] target) {
      ByteBuffer source = littleEndian(data).position(first * type.bytes());
      if (type == ElementType.F32) {
        source.asFloatBuffer().get(target);
        return;
      }
      for (int i = 0; i < target.length; i++) {
        target[i] = (float) type.next(source);
      }
    }

    private static boolean fitFloats(double[] values) {
      for (double value : values) {
        if (Double.compare((float) value, value) != 0) {
          return false;
        }
      }
      return true;
    }

    /** The element type, as the header names it. */
    public String type() {
      return type.name();
    }

    @Override
    public List<Integer> shape() {
      return shape;
    }

    public int size() {
      return data.length / type.bytes();
    }

    @Override
    public double[] values() {
      if (narrow != null) {
        return narrow.values();
      }
      ByteBuffer source = littleEndian(data);
      double[] values = new double[size()];
      if (type == ElementType.F32) {
        // The usual type is worth a bulk read, which is quick even before anything is compiled.
        float[] floats = new float[values.length];
        read(0, floats);
        for (int i = 0; i < values.length; i++) {
          values[i] = floats[i];
        }
        return values;
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = type.next(source);
      }
      return values;
    }

    /** A read-only view of the elements as they are stored. */
    public ByteBuffer bytes() {
      return ByteBuffer.wrap(data).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }
  }
}
