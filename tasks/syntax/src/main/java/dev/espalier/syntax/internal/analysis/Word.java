package dev.espalier.syntax.internal.analysis;

import dev.espalier.formats.ConllSentence;

/**
 * A word and its columns, which hold {@code _} where they are empty.
 *
 * @param head from 1, or 0 for the root, or {@link #NO_HEAD}
 */
public record Word(
    String form,
    String lemma,
    String upos,
    String xpos,
    String features,
    int head,
    String relation) {
  public static final int NO_HEAD = -1;

  public static Word of(String form) {
    String none = ConllSentence.NONE;
    return new Word(form, none, none, none, none, NO_HEAD, none);
  }

  public Word spelt(String newForm) {
    return new Word(newForm, lemma, upos, xpos, features, head, relation);
  }

  public Word attached(int newHead, String newRelation) {
    return new Word(form, lemma, upos, xpos, features, newHead, newRelation);
  }
}
