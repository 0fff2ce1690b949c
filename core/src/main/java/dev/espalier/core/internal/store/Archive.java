package dev.espalier.core.internal.store;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.io.AtomicFile;
import dev.espalier.core.internal.io.Checksum;
import dev.espalier.core.internal.io.Safetensors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A safetensors file with a type, a format version and a checksum: a model or a checkpoint. */
public final class Archive {
  /** The type of a checkpoint. */
  public static final String CHECKPOINT = "checkpoint";

  private static final String BEST_SO_FAR =
      ", or have its best epoch written as one: repeat its train command with --resume --epochs 1";

  /** The newest version, which added narrow arrays. A file without them is still written as 1. */
  private static final int VERSION = 2;

  private static final String TYPE_KEY = "espalier";
  private static final String VERSION_KEY = "version";
  private static final String CHECKSUM_KEY = "checksum";
  private static final String COPY_AGAIN = "copy or create it again";
  private static final Gson GSON =
      new GsonBuilder().disableHtmlEscaping().serializeSpecialFloatingPointValues().create();

  private final Safetensors contents;

  private Archive(Safetensors contents) {
    this.contents = contents;
  }

  public static void write(Path file, String type, Safetensors contents) {
    AtomicFile.write(file, sealed(type, contents)::writeTo);
  }

  /** What {@link #write} would write. */
  static byte[] bytes(String type, Safetensors contents) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      sealed(type, contents).writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static Safetensors sealed(String type, Safetensors contents) {
    Map<String, String> metadata = new HashMap<>(contents.metadata());
    metadata.put(TYPE_KEY, type);
    boolean narrow = contents.arrays().values().stream().anyMatch(Safetensors.Array::hasNarrowType);
    metadata.put(VERSION_KEY, String.valueOf(narrow ? VERSION : 1));
    metadata.put(CHECKSUM_KEY, checksum(new Safetensors(contents.arrays(), metadata)));
    return new Safetensors(contents.arrays(), metadata);
  }

  public static <T> T read(Path file, String type, Function<Archive, T> decoder) {
    return read(file.toString(), Safetensors.readScaled(file), type, decoder);
  }

  public static <T> T read(
      String file, Safetensors contents, String type, Function<Archive, T> decoder) {
    verify(file, type, contents);
    try {
      return decoder.apply(new Archive(contents));
    } catch (RuntimeException e) {
      throw corrupt(file, "its metadata is malformed").causedBy(e);
    }
  }

  private static void verify(String file, String type, Safetensors contents) {
    Map<String, String> metadata = contents.metadata();
    if (!metadata.containsKey(TYPE_KEY) && !metadata.containsKey(CHECKSUM_KEY)) {
      throw BadInputException.in(
              file,
              "a safetensors file, but not an Espalier " + type,
              "name one that training wrote")
          .as(BadInputException.Kind.MODEL);
    }
    // The version comes first, since a later format may sum differently.
    String version = metadata.getOrDefault(VERSION_KEY, "");
    if (version.matches("\\d{1,9}") && Integer.parseInt(version) > VERSION) {
      throw BadInputException.in(
              file,
              "its format version, "
                  + version
                  + ", is newer than the "
                  + VERSION
                  + " that this Espalier reads",
              "upgrade Espalier")
          .as(BadInputException.Kind.MODEL);
    }
    if (!checksum(contents).equals(metadata.get(CHECKSUM_KEY))) {
      throw corrupt(file, "its checksum does not match its contents");
    }
    if (!type.equals(metadata.get(TYPE_KEY))) {
      String found = metadata.get(TYPE_KEY);
      String remedy = "name a " + type + " file" + (CHECKPOINT.equals(found) ? BEST_SO_FAR : "");
      throw BadInputException.in(file, "a " + found + ", not a " + type, remedy)
          .as(BadInputException.Kind.MODEL);
    }
  }

  private static BadInputException corrupt(String file, String cause) {
    return BadInputException.in(file, "corrupt: " + cause, COPY_AGAIN)
        .as(BadInputException.Kind.MODEL);
  }

  private static String checksum(Safetensors contents) {
    Checksum sum = new Checksum();
    contents
        .metadata()
        .forEach(
            (key, value) -> {
              if (!key.equals(CHECKSUM_KEY)) {
                sum.add(key).add(value);
              }
            });
    contents
        .arrays()
        .forEach(
            (name, array) ->
                sum.add(name).add(array.type()).add(array.shape().toString()).add(array.bytes()));
    return sum.finish();
  }

  public static String json(Object value) {
    return GSON.toJson(value);
  }

  public static <T> T parse(String json, TypeToken<T> type) {
    return Objects.requireNonNull(GSON.fromJson(json, type));
  }

  Map<String, Safetensors.Array> arrays() {
    return contents.arrays();
  }

  /** The arrays whose names start with a prefix, by the rest of their names. */
  public Map<String, Safetensors.Array> under(String prefix) {
    return arrays().entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .collect(
            Collectors.toMap(
                entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
  }

  public Map<String, double[]> valuesUnder(String prefix) {
    Map<String, double[]> values = new HashMap<>();
    under(prefix).forEach((name, array) -> values.put(name, array.values()));
    return values;
  }

  /** The arrays that {@link #valuesUnder} reads. */
  public static Map<String, Safetensors.Array> flat(String prefix, Map<String, double[]> values) {
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    values.forEach(
        (name, each) -> arrays.put(prefix + name, Safetensors.Array.of(each, each.length)));
    return arrays;
  }

  String text(String key) {
    return Objects.requireNonNull(contents.metadata().get(key), key);
  }

  public <T> T value(String key, TypeToken<T> type) {
    return parse(text(key), type);
  }
}
