package dev.espalier.core.internal.io;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.espalier.api.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks every claim of a header against the file's size before it reads any data. */
final class SafetensorsReader {
  private static final String HEADER_LIMIT_PROPERTY = "espalier.limit.header";

  /** The limit of the format's own implementation. */
  private static final int HEADER_LIMIT = 100_000_000;

  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final String COPY_AGAIN = "copy or create it again";

  private final String file;
  private final InputStream in;
  private final long size;
  private final Set<ElementType> types;
  private final Map<String, String> metadata = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(String name, ElementType type, List<Integer> shape, long from, long to) {}

  private SafetensorsReader(String file, InputStream in, long size, Set<ElementType> types) {
    this.file = file;
    this.in = in;
    this.size = size;
    this.types = types;
  }

  static Safetensors read(Path file, Set<ElementType> types) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw BadInputException.in(file.toString(), "not a regular file", "name a safetensors file")
          .as(BadInputException.Kind.MODEL);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new SafetensorsReader(file.toString(), in, Files.size(file), types).contents();
    } catch (NoSuchFileException e) {
      throw unreadable(file, "no such file", "check the path", e);
    } catch (AccessDeniedException e) {
      throw unreadable(file, "permission denied", "make it readable", e);
    } catch (IOException e) {
      throw unreadable(file, "cannot be read: " + e.getMessage(), "check the path", e);
    }
  }

  static Safetensors read(String name, byte[] file, Set<ElementType> types) {
    try {
      return new SafetensorsReader(name, new ByteArrayInputStream(file), file.length, types)
          .contents();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Safetensors contents() throws IOException {
    byte[] header = header();
    try {
      parse(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(header)).toString());
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      throw corrupt("its header is malformed").causedBy(e);
    }
    entries.sort(Comparator.comparingLong(Entry::from).thenComparingLong(Entry::to));
    checkLayout(size - Long.BYTES - header.length);
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    for (Entry entry : entries) {
      byte[] data = next((int) (entry.to() - entry.from()));
      Safetensors.Array array = new Safetensors.Array(entry.type(), entry.shape(), data);
      if (arrays.put(entry.name(), array) != null) {
        throw corrupt("two arrays are named '" + entry.name() + "'");
      }
    }
    return new Safetensors(arrays, metadata);
  }

  private byte[] header() throws IOException {
    long length = Safetensors.littleEndian(next(Long.BYTES)).getLong();
    if (length < 2 || length > LARGEST_ARRAY || next(1)[0] != '{') {
      throw refusal("not a safetensors file", "check the path and the order of the arguments");
    }
    if (length > size - Long.BYTES) {
      throw truncated();
    }
    if (length > Integer.getInteger(HEADER_LIMIT_PROPERTY, HEADER_LIMIT)) {
      throw refusal(
          "its header of " + length + " bytes is over the limit",
          "raise the system property " + HEADER_LIMIT_PROPERTY);
    }
    return ByteBuffer.allocate((int) length).put((byte) '{').put(next((int) length - 1)).array();
  }

  private byte[] next(int count) throws IOException {
    byte[] bytes = new byte[count];
    if (in.readNBytes(bytes, 0, count) < count) {
      throw truncated();
    }
    return bytes;
  }

  private void parse(String header) throws IOException {
    JsonReader json = new JsonReader(new StringReader(header));
    json.setStrictness(Strictness.STRICT);
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      if (name.equals(Safetensors.METADATA) && json.peek() == JsonToken.NULL) {
        json.nextNull();
        continue;
      }
      json.beginObject();
      if (name.equals(Safetensors.METADATA)) {
        while (json.hasNext()) {
          metadata.put(json.nextName(), json.nextString());
        }
      } else {
        entries.add(entry(name, json));
      }
      json.endObject();
    }
    json.endObject();
    if (json.peek() != JsonToken.END_DOCUMENT) {
      throw corrupt("something follows its header");
    }
  }

  private Entry entry(String name, JsonReader json) throws IOException {
    ElementType type = null;
    List<Long> shape = null;
    List<Long> offsets = List.of();
    while (json.hasNext()) {
      switch (json.nextName()) {
        case "dtype" -> type = type(name, json.nextString());
        case "shape" -> shape = counts(json);
        case "data_offsets" -> offsets = counts(json);
        default -> json.skipValue();
      }
    }
    if (type == null || shape == null || offsets.size() != 2) {
      throw corrupt("'" + name + "' lacks its type, shape or offsets");
    }
    double bytes = type.bytes() * shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    if (bytes != (double) (offsets.get(1) - offsets.get(0))) {
      throw corrupt("the shape of '" + name + "' does not match its size");
    }
    if (bytes > LARGEST_ARRAY || shape.stream().anyMatch(axis -> axis > LARGEST_ARRAY)) {
      throw refusal("'" + name + "' is larger than 2 GB", "split it into smaller arrays");
    }
    List<Integer> axes = shape.stream().map(Long::intValue).toList();
    return new Entry(name, type, axes, offsets.get(0), offsets.get(1));
  }

  private ElementType type(String array, String name) {
    for (ElementType type : types) {
      if (type.name().equals(name)) {
        return type;
      }
    }
    throw refusal(
        "'" + array + "' has elements of type " + name,
        "save it as one of " + ElementType.UNSCALED);
  }

  private List<Long> counts(JsonReader json) throws IOException {
    List<Long> counts = new ArrayList<>();
    json.beginArray();
    while (json.hasNext()) {
      long count = json.nextLong();
      if (count < 0) {
        throw corrupt("its header holds a negative size");
      }
      counts.add(count);
    }
    json.endArray();
    return counts;
  }

  private void checkLayout(long available) {
    long end = 0;
    for (Entry entry : entries) {
      if (entry.from() != end) {
        throw corrupt("'" + entry.name() + "' does not start where the array before it ends");
      }
      end = entry.to();
    }
    if (end > available) {
      throw truncated();
    }
    if (end < available) {
      throw corrupt((available - end) + " bytes follow its last array");
    }
  }

  private BadInputException truncated() {
    return refusal("truncated: it ends after " + size + " bytes", COPY_AGAIN);
  }

  private BadInputException corrupt(String cause) {
    return refusal("corrupt: " + cause, COPY_AGAIN);
  }

  private BadInputException refusal(String cause, String remedy) {
    return BadInputException.in(file, cause, remedy).as(BadInputException.Kind.MODEL);
  }

  private static BadInputException unreadable(
      Path file, String cause, String remedy, IOException e) {
    return BadInputException.in(file.toString(), cause, remedy)
        .as(BadInputException.Kind.FILE)
        .causedBy(e);
  }
}
