package dev.espalier.pretrained;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.regex.Pattern;

/**
 * An object in one of a checkpoint's JSON files, whose values are checked as they are taken.
 *
 * @param path what messages put before a key
 */
record JsonFields(BertFolder folder, String file, String path, JsonObject all) {
  static JsonFields of(BertFolder folder, String file) {
    return new JsonFields(folder, file, "", folder.json(file));
  }

  /** An absent file has no fields. */
  static JsonFields ifPresent(BertFolder folder, String file) {
    return folder.has(file) ? of(folder, file) : new JsonFields(folder, file, "", new JsonObject());
  }

  /** A nested object, which has no fields if it is absent. */
  JsonFields child(String key) {
    JsonObject inner = all.get(key) instanceof JsonObject object ? object : new JsonObject();
    return new JsonFields(folder, file, path + key + ".", inner);
  }

  String get(String key, String fallback) {
    JsonElement given = all.get(key);
    if (given == null || given.isJsonNull()) {
      return fallback;
    }
    return given.isJsonPrimitive() ? given.getAsString() : "not a single value";
  }

  String take(String key, String fallback, String pattern, String expected) {
    String value = get(key, fallback);
    if (!value.matches(pattern)) {
      throw folder.error(
          file, path + key + " is " + value, "give a checkpoint where it is " + expected);
    }
    return value;
  }

  /** Refuses any value but the usual one. */
  String require(String key, String usual) {
    return take(key, usual, Pattern.quote(usual), usual);
  }

  String flag(String key, String fallback) {
    return take(key, fallback, "true|false", "true or false");
  }
}
