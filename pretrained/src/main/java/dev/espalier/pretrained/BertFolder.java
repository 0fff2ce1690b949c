package dev.espalier.pretrained;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.espalier.api.BadInputException;
import dev.espalier.api.BadInputException.Kind;
import dev.espalier.api.task.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The files of a checkpoint. Those of text may be compressed, with .gz after their name. */
record BertFolder(String name) {
  static final String COPY_AGAIN = "copy the checkpoint again";

  private static final String WEIGHTS = "model.safetensors";
  private static final String LAYOUT =
      "name a folder with config.json, " + WEIGHTS + ", and vocab.txt or tokenizer.json";
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  boolean has(String file) {
    return Files.exists(path(file)) || Files.exists(path(file + ".gz"));
  }

  JsonObject json(String file) {
    try {
      JsonElement root = JsonParser.parseString(text(file));
      if (root.isJsonObject()) {
        return root.getAsJsonObject();
      }
      throw error(file, "not a JSON object", COPY_AGAIN);
    } catch (JsonParseException e) {
      throw error(file, "not valid JSON", COPY_AGAIN).causedBy(e);
    }
  }

  Path weights() {
    if (!Files.exists(path(WEIGHTS))) {
      throw BadInputException.in(
              name,
              "it has no " + WEIGHTS,
              has("pytorch_model.bin") ? "convert pytorch_model.bin to safetensors" : LAYOUT)
          .as(Kind.FILE);
    }
    return path(WEIGHTS);
  }

  BadInputException error(String file, String cause, String remedy) {
    return BadInputException.in(path(file).toString(), cause, remedy).as(Kind.MODEL);
  }

  String text(String file) {
    if (!has(file)) {
      throw BadInputException.in(name, "it has no " + file, LAYOUT).as(Kind.FILE);
    }
    boolean plain = Files.exists(path(file));
    String stored = plain ? file : file + ".gz";
    try (InputStream raw = Files.newInputStream(path(stored));
        InputStream in = plain ? raw : new GZIPInputStream(raw)) {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw error(stored, "not UTF-8", "save it in that encoding").causedBy(e);
    } catch (IOException e) {
      throw error(stored, "cannot be read (" + e.getMessage() + ")", COPY_AGAIN)
          .as(Kind.FILE)
          .causedBy(e);
    }
  }

  private Path path(String file) {
    Path folder = Source.path(name, LAYOUT);
    if (!Files.isDirectory(folder)) {
      throw BadInputException.in(
              name, Files.exists(folder) ? "not a folder" : "no such folder", LAYOUT)
          .as(Kind.FILE);
    }
    return folder.resolve(file);
  }
}
