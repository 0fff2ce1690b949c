package dev.espalier.core.internal.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.espalier.api.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replaces a file all at once or not at all: by writing beside it, syncing and renaming. */
public final class AtomicFile {
  private static final Logger log = LoggerFactory.getLogger(AtomicFile.class);

  /** What to write. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Refuses a path that {@link #write} would fail on, and leaves what is there alone. */
  public static void requireWritable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw BadInputException.in(file.toString(), "not a regular file", "name a file to write")
          .as(BadInputException.Kind.FILE);
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw BadInputException.in(file.toString(), "it is read-only", "name another file")
          .as(BadInputException.Kind.FILE);
    }
    if (!Files.isDirectory(folder(file))) {
      throw BadInputException.in(
              file.toString(), "its folder does not exist", "create it, or name another file")
          .as(BadInputException.Kind.FILE);
    }
    try {
      Files.delete(Files.createFile(temporary(target(file))));
    } catch (IOException e) {
      throw BadInputException.in(
              file.toString(), "cannot be written (" + e + ")", "name another file")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
  }

  public static void write(Path file, Contents contents) {
    requireWritable(file);
    try {
      replace(target(file), contents);
    } catch (IOException e) {
      throw new UncheckedIOException(
          file + ": could not be written (" + e.getMessage() + "); any earlier file is unchanged",
          e);
    }
  }

  private static void replace(Path target, Contents contents) throws IOException {
    Path temporary = temporary(target);
    try {
      try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
        keepPermissions(target, temporary);
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        contents.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
    tidy(target);
  }

  private static void keepPermissions(Path target, Path temporary) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      Files.setPosixFilePermissions(temporary, view.readAttributes().permissions());
    }
  }

  /** Removes what killed writers left, and syncs the rename. Not every system allows either. */
  private static void tidy(Path target) {
    Pattern leftover =
        Pattern.compile(
            Pattern.quote("." + target.getFileName()) + "\\.(\\d{1,18})-\\p{XDigit}+\\.tmp");
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder(target), ".*.tmp");
        FileChannel folder = FileChannel.open(folder(target), READ)) {
      folder.force(true);
      for (Path sibling : siblings) {
        Matcher name = leftover.matcher(String.valueOf(sibling.getFileName()));
        if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
          Files.deleteIfExists(sibling);
        }
      }
    } catch (IOException e) {
      log.debug("cannot tidy the folder of {}", target, e);
    }
  }

  /** A link is followed, not replaced. */
  private static Path target(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file;
  }

  private static Path temporary(Path target) {
    return target.resolveSibling(
        "."
            + target.getFileName()
            + "."
            + ProcessHandle.current().pid()
            + "-"
            + Integer.toHexString(new SplittableRandom().nextInt())
            + ".tmp");
  }

  private static Path folder(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }
}
