package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.core.Espalier;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The flags that every command takes. */
public final class CommonFlags {
  static final String GENERATED = "generated:";

  @Option(
      names = "--runtime",
      paramLabel = "NAME",
      description = "What computes (default: simd for predict; otherwise a GPU if one is usable).")
  @Nullable String runtime;

  @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all).")
  @Nullable Integer threads;

  @Option(names = "--plugins", paramLabel = "JAR_OR_DIR", description = "More components.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The data's format, if it is not to be inferred.")
  @Nullable String format;

  @Option(names = "--encoding", paramLabel = "NAME", description = "The data's encoding, likewise.")
  @Nullable String encoding;

  Espalier espalier() {
    return builder().build();
  }

  Espalier.Builder builder() {
    Espalier.Builder builder = Espalier.builder();
    if (!plugins.isEmpty()) {
      URL[] urls = plugins.stream().flatMap(path -> classPath(path).stream()).toArray(URL[]::new);
      builder.classLoader(new URLClassLoader(urls, CommonFlags.class.getClassLoader()));
    }
    Optional.ofNullable(runtime).ifPresent(builder::runtime);
    Optional.ofNullable(threads).ifPresent(builder::threads);
    return builder;
  }

  /** The files that a name stands for: itself, unless it joins several with commas. */
  public static List<String> files(String name) {
    List<String> parts = List.of(name.split(",", -1));
    boolean whole = parts.size() == 1 || parts.contains("") || Files.exists(path(name));
    // A file that is missing from a folder with a comma in its name is still one file.
    return whole || !(parts.get(0).equals("-") || Files.exists(path(parts.get(0))))
        ? List.of(name)
        : parts;
  }

  /** Some {@link #files}, {@code -} for standard input, or {@code generated:NAME}. */
  Source source(String name, Console console) {
    return source(name, console::in);
  }

  Source source(String name, Source.Opener standardInput) {
    if (name.startsWith(GENERATED)) {
      return Espalier.generated(name.substring(GENERATED.length()));
    }
    List<Source> parts =
        files(name).stream()
            .map(
                file ->
                    file.equals("-")
                        ? Source.of("standard input", standardInput)
                        : Source.of(path(file)))
            .toList();
    Source plain = parts.size() == 1 ? parts.get(0) : Source.of(parts);
    Source formatted = format == null ? plain : plain.withFormat(format);
    return encoding == null ? formatted : formatted.withEncoding(charset(encoding));
  }

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw BadInputException.in(name, "not a path on this system", "name a file")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
  }

  static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a.toAbsolutePath().normalize(), b.toAbsolutePath().normalize());
    } catch (IOException oneIsAbsent) {
      return false;
    }
  }

  static void requireAnother(Path input, Path target) {
    if (isSameFile(input, target)) {
      throw BadInputException.in(target.toString(), "it is an input too", "name another --out")
          .as(BadInputException.Kind.USAGE);
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "there is no encoding '" + name + "'; try UTF-8, UTF-16 or windows-1252", e);
    }
  }

  /** A folder may hold classes, jars or both. */
  private static List<URL> classPath(Path path) {
    if (!Files.exists(path)) {
      throw BadInputException.in(path.toString(), "no such jar or folder", "check --plugins")
          .as(BadInputException.Kind.FILE);
    }
    try {
      List<URL> urls = new ArrayList<>(List.of(path.toUri().toURL()));
      if (Files.isDirectory(path)) {
        try (Stream<Path> files = Files.list(path)) {
          for (Path jar :
              files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
            urls.addAll(classPath(jar));
          }
        }
      } else {
        // A class loader would pass over a damaged jar in silence.
        new JarFile(path.toFile()).close();
      }
      return urls;
    } catch (IOException e) {
      LoggerFactory.getLogger(CommonFlags.class)
          .warn("the plug-in {} was skipped: {}", path, e.toString());
      return List.of();
    }
  }
}
