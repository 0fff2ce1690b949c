package dev.espalier.spark;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.Objects;

/** Results travel as strings, which any serializer that a job may choose can carry. */
final class Json {
  private static final Gson GSON =
      new GsonBuilder().disableHtmlEscaping().serializeSpecialFloatingPointValues().create();

  private Json() {}

  static String write(Object value) {
    return GSON.toJson(value);
  }

  static <T> T read(String json, Class<T> type) {
    return Objects.requireNonNull(GSON.fromJson(json, type));
  }
}
