package dev.espalier.formats.internal.vectors;

import dev.espalier.api.BadInputException;
import java.util.regex.Pattern;

/** What people take for a file of vectors, each known by some bytes near its start. */
enum ForeignFile {
  FASTTEXT(
      "\\xba\\x16\\x4f\\x2f",
      "a fastText model",
      "name its .vec file, which has the vectors as text"),
  PICKLE(
      "\\x80[\\x02-\\x05]",
      "a Python pickle, as gensim's save() writes",
      "load it in Python, and write its vectors with save_word2vec_format"),
  NUMPY(
      "\\x93NUMPY",
      "a NumPy array, which has no words",
      "write each word and its numbers on a line, as gensim's save_word2vec_format does"),
  HDF5("\\x89HDF", "an HDF5 file", "write each word and its numbers on a line of a text file"),
  SQLITE(
      "SQLite format 3\\x00",
      "an SQLite database, as a .magnitude file is",
      "name the text file that it was made from"),
  TAR("(?s).{257}ustar[\\x00 ]", "a tar archive", "unpack it, and name the file of vectors in it"),
  ZIP(
      "PK\\x03\\x04",
      "a zip archive",
      "unpack it, and name the file of vectors in it (syn0.txt, if DL4J wrote it)"),
  PACKED(
      "BZh[1-9]1AY&SY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf",
      "compressed with something other than gzip",
      "unpack it"),
  LFS_POINTER(
      "version https://git-lfs", "a Git LFS pointer", "fetch the file itself with git lfs pull"),
  WEB_PAGE("(?i)\\s*<(!doctype |html[ >]\\D)", "a web page", "download the file itself");

  private final Pattern mark;
  private final String kind;
  private final String remedy;

  ForeignFile(String mark, String kind, String remedy) {
    this.mark = Pattern.compile(mark);
    this.kind = kind;
    this.remedy = remedy;
  }

  /** Takes a file's first bytes, each as one character. */
  static void refuse(String file, String start) {
    for (ForeignFile foreign : values()) {
      if (foreign.mark.matcher(start).lookingAt()) {
        throw BadInputException.in(
            file, "this is not a file of word vectors but " + foreign.kind, foreign.remedy);
      }
    }
  }
}
