package dev.espalier.toolkit.internal.documents;

import java.util.List;

/** What people's tables call their columns of texts and of labels, the likeliest first. */
public final class UsualColumns {
  public static final List<String> TEXTS =
      List.of(
          "text",
          "sentence",
          "review",
          "review text",
          "content",
          "body",
          "message",
          "comment",
          "comment text",
          "tweet",
          "document",
          "utterance",
          "question",
          "phrase",
          "query");

  public static final List<String> LABELS =
      List.of(
          "label",
          "labels",
          "gold label",
          "class",
          "category",
          "target",
          "sentiment",
          "polarity",
          "intent",
          "topic",
          "tag");

  private UsualColumns() {}
}
