package dev.espalier.cuda.internal.launch;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Keeps compiled kernels on disk, each in a file of its checksum and its image. Whatever goes wrong
 * here costs only a compilation.
 */
public final class KernelCache {
  /** The system property that names another folder. */
  public static final String FOLDER = "espalier.cuda.cache";

  private static final int SUM_BYTES = 32;

  /** Far beyond any kernel, and small enough to read. */
  private static final int LARGEST = 1 << 26;

  private final String folder;
  private final String toolchain;

  private KernelCache(String folder, String toolchain) {
    this.folder = folder;
    this.toolchain = toolchain;
  }

  /** Finds only the images that were made for the same {@code toolchain}. */
  public static KernelCache ofThisUser(String toolchain) {
    String home = System.getenv("XDG_CACHE_HOME");
    if (home == null || !new File(home).isAbsolute()) {
      home = System.getProperty("user.home") + "/.cache";
    }
    return new KernelCache(System.getProperty(FOLDER, home + "/espalier/kernels"), toolchain);
  }

  Optional<byte[]> get(String source) {
    try {
      Path file = file(source);
      long size = Files.size(file);
      if (size <= SUM_BYTES || size > LARGEST) {
        return Optional.empty();
      }
      byte[] entry = Files.readAllBytes(file);
      byte[] image = Arrays.copyOfRange(entry, Math.min(SUM_BYTES, entry.length), entry.length);
      return Arrays.equals(entry, entry(source, image)) ? Optional.of(image) : Optional.empty();
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }

  /** By renaming, so that another process finds all of the entry or none. */
  void put(String source, byte[] image) {
    try {
      Path file = file(source);
      Path temporary = Files.createTempFile(Files.createDirectories(Path.of(folder)), ".", ".tmp");
      try {
        Files.write(temporary, entry(source, image));
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException | InvalidPathException unwritable) {
      // The next run compiles it again.
    }
  }

  private Path file(String source) {
    return Path.of(folder, HexFormat.of().formatHex(sum(source, new byte[0])));
  }

  private byte[] entry(String source, byte[] image) {
    return ByteBuffer.allocate(SUM_BYTES + image.length).put(sum(source, image)).put(image).array();
  }

  private byte[] sum(String source, byte[] image) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update((toolchain + '\0' + source + '\0').getBytes(StandardCharsets.UTF_8));
      return digest.digest(image);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
