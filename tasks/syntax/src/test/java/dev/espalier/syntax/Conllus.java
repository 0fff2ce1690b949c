package dev.espalier.syntax;

/** Short ways to write CoNLL-U. */
public final class Conllus {
  private Conllus() {}

  /**
   * A row is {@code FORM LEMMA UPOS HEAD DEPREL}, or {@code FROM-TO FORM}. A form ends in + if no
   * space follows, and has ~ for a space.
   */
  public static String sentence(String... rows) {
    StringBuilder lines = new StringBuilder();
    int id = 1;
    for (String row : rows) {
      String[] cells = row.split(" ", -1);
      String form = cells[cells.length == 2 ? 1 : 0];
      String plain = form.replace("+", "").replace('~', ' ');
      lines.append(
          cells.length == 2
              ? cells[0] + "\t" + plain + "\t_".repeat(7)
              : String.join(
                  "\t", "" + id++, plain, cells[1], cells[2], "_", "_", cells[3], cells[4], "_"));
      lines.append(form.endsWith("+") ? "\tSpaceAfter=No\n" : "\t_\n");
    }
    return lines + "\n";
  }
}
