package dev.espalier.core.internal.io;

import dev.espalier.api.task.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 sum. */
public final class Checksum {
  private final MessageDigest digest;

  public Checksum() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  public Checksum add(String text) {
    return add(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Adds the length too, so that no two lists of parts run together alike. */
  public Checksum add(ByteBuffer bytes) {
    digest.update(
        ByteBuffer.allocate(Long.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(bytes.remaining())
            .flip());
    digest.update(bytes);
    return this;
  }

  /** The same source, whose bytes are added as they are read. */
  public Source watching(Source source) {
    return source.through(bytes -> new DigestInputStream(bytes, digest));
  }

  public String finish() {
    return "sha256:" + HexFormat.of().formatHex(digest.digest());
  }
}
