package dev.espalier.core.internal.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.espalier.api.BadInputException;
import dev.espalier.api.WeightFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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
    return SafetensorsReader.read(file);
  }

  /** The same, for a file in memory. */
  public static Safetensors read(String name, byte[] file) {
    return SafetensorsReader.read(name, file);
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
    for (Array array : arrays.values()) {
      out.write(array.data);
    }
  }

  private JsonObject header() {
    JsonObject strings = new JsonObject();
    metadata.forEach(strings::addProperty);
    JsonObject header = new JsonObject();
    header.add(METADATA, strings);
    long offset = 0;
    for (Map.Entry<String, Array> named : arrays.entrySet()) {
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

    Array(ElementType type, List<Integer> shape, byte[] data) {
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
      ByteBuffer source = littleEndian(data);
      double[] values = new double[size()];
      if (type == ElementType.F32) {
        // The usual type is worth a bulk read, which is quick even before anything is compiled.
        float[] floats = new float[values.length];
        source.asFloatBuffer().get(floats);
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
