package dev.espalier.spark;

import dev.espalier.api.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Whole files, on any file system that Hadoop reaches. */
record Storage(FileSystem files) {
  static Storage of(SparkSession spark, Path path) {
    try {
      FileSystem files = path.getFileSystem(spark.sessionState().newHadoopConf());
      // A model file has its own checksum, and Hadoop's goes stale if another tool replaces it.
      return new Storage(files instanceof LocalFileSystem local ? local.getRaw() : files);
    } catch (IOException e) {
      throw BadInputException.in(path.toString(), "cannot be reached (" + e + ")", "check the path")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
  }

  byte[] read(Path file) {
    try (InputStream in = files.open(file)) {
      return in.readAllBytes();
    } catch (FileNotFoundException e) {
      throw BadInputException.in(file.toString(), "no such file, or not readable", "check the path")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot be read", e);
    }
  }

  /** An earlier file stays until the new one is whole. */
  void write(Path file, byte[] bytes) {
    Path temporary = new Path(file.getParent(), "." + file.getName() + ".tmp");
    try {
      try (FSDataOutputStream out = files.create(temporary, true)) {
        out.write(bytes);
        out.hsync();
      }
      // Only some file systems rename over a file.
      if (!files.rename(temporary, file)
          && !(files.delete(file, false) && files.rename(temporary, file))) {
        throw new IOException(temporary + " could not be renamed");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": could not be written (" + e.getMessage() + ")", e);
    }
  }
}
